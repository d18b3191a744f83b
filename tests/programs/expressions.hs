-- Operators, sections, comprehensions and scope.
import Prelude hiding (map, reverse, (++))

infixr 5 +++
infixl 6 <->, `minus`
infix 4 ===

data Queue = Queue [Int] [Int] Int deriving Show

[] +++ ys = ys
(x : xs) +++ ys = x : xs +++ ys
(<->) a b = a - b
a `minus` b = a - b
a === b = a == b
(f <.> g) x = f (g x)

-- The prelude goes on using its own.
map = "mine"
reverse n = -n
a ++ b = a * b

parity n = isEven n
  where
    isEven 0 = True
    isEven k = isOdd (k - 1)
    isOdd k = k /= 0 && isEven (k - 1)

shadow x = let f y = x + y in let x = 100 in f x + (\x -> x * 2) x

counter step = go 0 where go n = n : go (n + step)

main = do
  print ([1] +++ [2] +++ [3], 10 <-> 3 <-> 2, 10 `minus` 2 * 3, 1 + 1 === 2, (succ <.> negate) 3)
  print ((+ 1) 2, (10 -) 3, (`div` 2) 9, (9 `div`) 2, (- 1), (: []) 1, (+ 2 * 3) 1, (1 + 2 +) 3)
  print ((,) 1 2, (,,) 1 2 3, (:) 1 [], zipWith3 Queue [[1]] [[]] [2], let q = Queue [] in q [1] 2)
  print (let infixr 0 #; f # x = f x in negate # negate # 1, -1 + 2, 1 == - 1, 2 * (-3))
  print (1 + if True then 2 else 3 + 4, (1 :: Int) + let n = 2 in n * n, ($ 3) $ \n -> n + 1)
  print [(a, b, c) | a <- [1 .. 4], odd a, let b = a * a; d = 1, c <- [a .. b], c < a + 2 * d]
  print ([[y | y <- [1 .. x]] | x <- [0 .. 2]], [x | x <- [[1, 2]], x <- x], [1 | False],
         [1 | True])
  print (map, reverse 1, 2 ++ 3 + 1, concatMap show [1, 2], unwords ["a", "b"])
  print (parity 10, parity 7, shadow 1, take 3 (counter 5))
  print (let ones = 1 : twos; twos = 2 : ones in take 5 ones)
