{-# OPTIONS_GHC -w #-}
-- Exercises as a textbook sets them.
module Main where
import Data.List
import Data.Char
import Data.Maybe
import Data.Ord (comparing)

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Show, Eq, Ord)
data Op = Int :+ Int | Neg Int | Int `Mul` Int deriving (Show,Eq,Ord)
infixl 6 :+
newtype Wrap = Wrap [Int] deriving (Show, Eq, Ord)
data Day = Mon | Tue | Wed deriving (Show, Eq, Ord, Enum, Bounded)

ins :: Ord a => a -> Tree a -> Tree a
ins x Leaf = Node Leaf x Leaf
ins x t@(Node l v r)
  | x < v = Node (ins x l) v r
  | x > v = Node l v (ins x r)
  | otherwise = t

rle :: String -> [(Char, Int)]
rle = map (\g -> (head g, length g)) . group

caesar n = map f where
  f c | isLower c = chr $ (ord c - ord 'a' + n) `mod` 26 + ord 'a'
      | otherwise = c

main :: IO ()
main = do
  print (foldr ins Leaf [3,-1,2])
  print [(-1) :+ 2, Neg (-3), 2 `Mul` (-2)]
  print (Just (Wrap [-1]), Left (Just (-2)) :: Either (Maybe Int) Int)
  print (rle "aaabcc", caesar (-3) "hello, w")
  print ([Mon ..], [Wed, Tue ..], succ Mon, fromEnum Wed, [LT ..], [False ..])
  print ([10,8..1], [5..1], take 3 [1,1..1], ['a'..'e'], ['a','c'..'i'])
  print (- 7 `div` 2, (-7) `mod` 2, -2 ^ 2, divMod 7 (-2), quotRem (-7) 2)
  print (maximumBy (comparing snd) [(1,2),(2,2)], minimumBy (comparing snd) [(1,2),(2,2)])
  print (sortBy (\a b -> compare (snd b) (snd a)) (zip "abc" [1,3,3]))
  print (words " a  b\tc\n", lines "a\n\nb\n" !! 2, show "a\"b", show 'x', show (show 1))
  let xs = [1..10]; n = length xs
      mean = sum xs `div` n
  print mean
  mapM_ (\(i, s) -> putStrLn $ show i ++ ". " ++ s) $ zip [1..] ["x","y"]
  print (compare [1,2] [1], Nothing < Just 1, Left 3 < Right 1, (1,'a') < (1,'b'), (), [()])
  print (nub [1,2,1], [1,2,3,2] \\ [2], isInfixOf "b" "abc", subsequences "abc" !! 5, permutations [1,2,3])
  print (fmap (+1) (Just 2), (+1) <$> [1,2], scanl (+) 0 [1,2], foldl (flip (:)) [] [1,2])
  print (zip3 [1] "a" [True], lookup 2 [(1,"a")], splitAt 1 [1,2], span even [2,3])
