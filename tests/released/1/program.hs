-- Each primitive of the machine, constructors of each width, input and output.
module Main where
import Data.Char (chr, ord)

data Shape = Dot | Line Int | Box Int Int | Solid Int Int Int deriving (Eq, Ord, Show)

infixr 5 +++
xs +++ ys = foldr (:) ys xs

size :: Shape -> Int
size Dot = 0
size (Line a) = a
size s@(Box a b) | a > b = a - b
                 | otherwise = a * b
size shape = case shape of Solid a b c -> total where total = a + b + c

main = do
  line <- getLine
  let shapes = [Dot, Line (length line), Box 2 3] +++ [Solid 1 (-2) 3]
      ones = 1 : ones
  print (shapes, [size s | s <- shapes, s /= Dot], take 2 ones)
  print [f (-7) 2 | f <- [quot, rem, div, mod, subtract, \a b -> a `seq` b]]
  print ([f 1 2 | f <- [(==), (<), (<=), (>), (>=)]], compare (Box 1 2) (Box 1 1))
  putStrLn (map (chr . (+ 1) . ord) line)
