-- Input as a lazy list, of which only a part is wanted.
main = interact (unlines . map reverse . takeWhile (/= "stop") . lines)
