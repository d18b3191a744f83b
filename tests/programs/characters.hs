-- Every class of character over all of Latin-1, and lines and words.
import Data.Char

latin1 = map chr [0 .. 255]

classes =
  [ isAscii, isLatin1, isControl, isPrint, isSpace, isPunctuation, isSymbol, isDigit, isOctDigit,
    isHexDigit, isNumber, isAsciiUpper, isAsciiLower, isUpper, isLower, isAlpha,
    isLetter, isAlphaNum ]

main = do
  mapM_ (\test -> print (filter test latin1)) classes
  print (map toUpper latin1)
  print (map toLower latin1)
  print (map ord "a\n\955", isLatin1 '\256', filter isSpace ['\8190' .. '\8290'])
  print (map digitToInt "09afAF", map intToDigit [0 .. 15])
  print (map (map length . lines) ["", "\n", "a", "a\n", "a\n\nbc", "\n\na\n"])
  print (lines "one\ntwo", words " one\ttwo \n three ", length (words "  "))
  print (unlines ["a", "", "b"], unwords ["a", "", "b"], length (unwords [] ++ unlines []))
  putStrLn "λx → ∞ 𝕊 é"
