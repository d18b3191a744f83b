-- Eight queens. The list of all solutions is lazy, so the first is drawn before the rest are
-- sought.
size :: Int
size = 8

-- A board is the columns of its queens, the latest row first.
boards :: Int -> [[Int]]
boards 0 = [[]]
boards rows = [queen : board | board <- boards (rows - 1), queen <- [1 .. size], safe queen board]

safe :: Int -> [Int] -> Bool
safe queen board =
  and [queen /= q && abs (queen - q) /= distance | (distance, q) <- zip [1 ..] board]

draw :: [Int] -> String
draw board = unlines [unwords [if c == q then "Q" else "." | c <- [1 .. size]] | q <- board]

main :: IO ()
main = do
  let solutions = boards size
  putStr (draw (head solutions))
  putStrLn (show (length solutions) ++ " solutions")
