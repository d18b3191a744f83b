{-# LANGUAGE BangPatterns, LambdaCase #-}
-- Strict fields and patterns, \case, and qualified names.
import qualified Data.List as L
import Prelude hiding (filter)
import qualified Prelude

data Mean = Mean !Int !Int [Int] deriving Show

count !n [] = n
count !n (_ : xs) = count (n + 1) xs

filter = "mine"

main = do
  print (count 0 "abc", let !a = 1 + 2 in a,
         L.foldl' (\(Mean s n l) x -> Mean (s + x) (n + 1) l) (Mean 0 0 []) [1 .. 9])
  print (case Mean 1 2 undefined of Mean a b _ -> a + b)
  print (map (\case { Just n | n > 0 -> n; _ -> 0 }) [Just 1, Just (-1), Nothing])
  print (filter, Prelude.filter odd [1, 2, 3], [1, 2] L.\\ [1])
