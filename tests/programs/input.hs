-- Each read takes new input, decoded from UTF-8.
import Control.Monad
import System.IO

main = do
  a <- getChar
  b <- getChar
  rest <- getLine
  print (a, b, rest)
  numbers <- replicateM 2 readLn
  print (sum numbers :: Int)
  isEOF >>= print
  blank <- getLine
  wide <- getLine
  print (length blank, wide)
  putStrLn (reverse wide)
  text <- getContents
  print (lines text)
