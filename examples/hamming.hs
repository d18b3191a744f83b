-- Hamming's problem: list in order the numbers with no prime factor above 5. The list feeds on
-- itself, and sharing is what makes each number cost a constant amount of work.
hamming :: [Int]
hamming = 1 : map (* 2) hamming `merge` map (* 3) hamming `merge` map (* 5) hamming

merge :: [Int] -> [Int] -> [Int]
merge xs@(x : xs') ys@(y : ys')
  | x < y = x : merge xs' ys
  | x > y = y : merge xs ys'
  | otherwise = x : merge xs' ys'

main :: IO ()
main = do
  print (take 20 hamming)
  print (hamming !! 1499)
