-- The prelude's functions, truth values, order, tuples, Maybe and Either.
import Data.Either
import Data.Function
import Data.Maybe
import Data.Ord
import Data.Tuple

data Shape = Dot | Line Int | Box Int Int | Cube Int Int Int | Void deriving (Eq, Ord, Show)

shapes = [Dot, Line 1, Line 2, Box 1 2, Box 2 1, Cube 1 2 3, Cube 1 2 4, Cube 1 3 0, Void]

main = do
  print (id 1, const 2 3, asTypeOf 4 5, flip (-) 1 10, (negate . abs) 3, 5 & succ & (* 2))
  print (negate $ 1 + 2, negate $! 3, 1 `seq` 2, ((+) `on` length) "ab" "cde")
  print (fix (\go n -> if n == 0 then 1 else n * go (n - 1)) 10, until (> 100) (* 2) 1)
  print [(not a, a && b, a || b) | a <- [False, otherwise], b <- [False, True]]
  print [[a == b, a /= b, a < b, a <= b, a > b, a >= b] | (a, b) <- [(1, 2), (2, 2), (2, -1)]]
  mapM_ (\a -> print (map (compare a) shapes)) shapes
  print ("ab" < "abc", "b" > "abc", [1, 2] == [1, 2], (1, 'a', True) < (1, 'a', False))
  print (Nothing < Just 0, Left 9 < Right 0, False < True, LT < EQ, EQ < GT, () == ())
  print (comparing snd (1, 2) (2, 1), max 1 2, min 1 2, max "a" "b", min (Just 1) Nothing)
  print (fst (1, 2), snd (1, 2), swap (1, 'x'), curry fst 1 2, uncurry (-) (5, 3))
  print [(maybe 0 succ m, isJust m, isNothing m, fromMaybe 7 m, maybeToList m)
        | m <- [Nothing, Just 1]]
  print (fromJust (Just 1), listToMaybe [1, 2], listToMaybe (tail [1]))
  print (catMaybes [Just 1, Nothing, Just 3], mapMaybe listToMaybe [[1], [], [2, 3]])
  let es = [Left 1, Right 'a', Left 2]
  print [(either show (: []) e, isLeft e, isRight e, fromLeft 0 e, fromRight '?' e) | e <- es]
  print (lefts es, rights es, partitionEithers es)
