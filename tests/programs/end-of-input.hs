-- The last line need not end in a newline.
import System.IO

main = do
  end <- isEOF
  if end then putStrLn "end" else getLine >>= print . length >> main
