-- The prelude's lists, folds, searches and sorts.
import Data.List
import Data.Ord

xs = [3, 1, 4, 1, 5, 9, 2, 6]
none = tail [0]
tagged = zip [2, 1, 2, 1, 0, 2, 0] "abcdefg"
near a b = b - a == 1

main = do
  print (head xs, last xs, tail xs, init xs, init [1], uncons xs, uncons none)
  print (singleton 1, null xs, null none, length xs, genericLength xs, xs !! 0, xs !! 7)
  print (xs ++ [0], map (* 2) xs, filter odd xs, reverse xs, concat [xs, none, [0]])
  print (concatMap show xs, take 3 (iterate (* 2) 1), take 3 (iterate' pred 1), take 2 (repeat 'a'))
  print (replicate 2 True, replicate (-1) 0, take 5 (cycle [1, 2]))
  print (unfoldr (\n -> if n == 0 then Nothing else Just (n `mod` 2, n `div` 2)) 13)
  print [(take n [1, 2], drop n [1, 2], splitAt n [1, 2]) | n <- [-1 .. 3]]
  print (takeWhile (< 5) xs, dropWhile (< 5) xs, dropWhileEnd even xs)
  print (span (< 4) xs, break (> 9) xs, partition even xs)
  print (zip xs "ab", zip3 xs "ab" [True], zipWith (-) xs (tail xs),
         zipWith3 (\a b c -> a * b + c) xs xs [1, 2])
  print (unzip tagged, unzip3 [(1, 'a', True), (2, 'b', False)])
  print (intersperse 0 xs, intersperse 0 none, intercalate ", " ["a", "b", "c"])
  print (transpose [[1, 2, 3], [], [4], [5, 6]], inits [1, 2, 3], tails [1, 2, 3])
  print (subsequences [1 .. 4], permutations "abcd", permutations none)
  print (foldr (-) 0 xs, foldl (-) 0 xs, foldl' (-) 0 xs, foldr1 (-) xs, foldl1 (-) xs,
         foldl1' (-) xs)
  print (sum xs, sum none, product xs, product none, maximum xs, minimum xs)
  print (maximumBy (comparing fst) tagged, minimumBy (comparing fst) tagged)
  print [(and bs, or bs, all not bs, any not bs) | bs <- [[], [True], [True, False], [False]]]
  print (scanl (-) 0 xs, scanl' (-) 0 xs, scanr (-) 0 xs, scanl1 (-) xs, scanr1 (-) xs)
  print (scanl1 (+) none, scanr1 (+) none)
  print (mapAccumL (\s x -> (s + x, s * x)) 0 xs, mapAccumR (\s x -> (s + x, s * x)) 0 xs)
  print (elem 9 xs, 7 `elem` xs, notElem 7 xs, lookup 1 tagged, lookup 7 tagged)
  print (find even xs, find (> 9) xs, findIndex even xs, findIndices odd xs)
  print (elemIndex 1 xs, elemIndex 7 xs, elemIndices 1 xs, stripPrefix [3] xs, stripPrefix [1] xs)
  print [ [test a "abcd" | a <- ["", "ab", "bc", "cd", "ad", "da", "abcd", "abcde"]]
        | test <- [isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf] ]
  print (nub xs, nubBy near xs, delete 1 xs, deleteBy near 3 xs, xs \\ [1, 9, 7])
  print (union xs [7, 1, 7], intersect xs [1, 2], unionBy near xs [0, 8], intersectBy near xs [2])
  print (group "mississippi", groupBy (<=) xs, insert 4 [1, 3, 5],
         insertBy (comparing fst) (2, 'z') tagged)
  print (sort xs, sort none, sort (words "b ab a"), sortBy (comparing fst) tagged,
         sortOn (negate . fst) tagged)
