-- Patterns are tried from top to bottom and from left to right, and guards fall through.
data T = A | B Int | C T T | D Int Int Int | E Int T Int T Int deriving Show

nested (C (B 0) _) = 1
nested (C _ (B 0)) = 2
nested (C (C a _) (C _ A)) = 3 + nested a
nested (D 1 y 3) = y
nested (E a (B b) c A e) = a * 1000 + b * 100 + c * 10 + e
nested _ = 0

literal 0 'a' "" = "first"
literal (-1) _ "no" = "second"
literal _ '\n' ('n' : _) = "third"
literal _ _ _ = "other"

fall (Just n) | n > 10 = "large"
              | n < 0, even n = "negative and even"
fall m | Just n <- m, let k = n * n, k == limit = "root"
  where limit = 9
fall Nothing = "nothing"
fall _ = "small"

inCase xs = case xs of
  [x] | x > 0 -> x
      | x < -5 -> y where y = -x
  whole@(_ : rest@(_ : _)) -> length whole * 10 + length rest
  _ -> 0

-- Berry's function: no order of evaluation but the written one gives these answers.
berry True False _ = 1
berry False _ True = 2
berry _ True False = 3
berry _ _ _ = 4

rightFirst _ [] = 0
rightFirst [] _ = 1
rightFirst (_ : _) (_ : _) = 2

tuples ((a, b), [c, d], (), (e, _, f)) = a + b + c + d + e + f

(low, high) = (1, low + 1)
first : others = "top"
sign | low > high = -1 | otherwise = 1

main = do
  print (map nested [A, C (B 0) undefined, C A (B 0), C (C (D 1 5 3) A) (C A A), D 1 2 4,
         E 1 (B 2) 3 A 4])
  print [literal 0 'a' "", literal (-1) undefined "no", literal 0 '\n' "n", literal 0 'a' "b"]
  print (map fall [Just 11, Just (-2), Just (-3), Just 3, Just 1, Nothing])
  print (map inCase [[], [2], [-1], [-9], [1, 2, 3]])
  print [berry a b c | a <- [False, True], b <- [False, True], c <- [False, True]]
  print (berry True False undefined, berry False undefined True, rightFirst undefined [])
  print (tuples ((1, 2), [3, 4], (), (5, undefined, 6)), low, high, first, others, sign)
  print ((\(a, _) [b] ~(Just c) -> a + b) (1, 2) [3] Nothing, case undefined of _ -> 1)
  print [n | B n <- [A, B 1, C A A, B 2]]
  let (evens, odds) = (0 : map succ odds, map succ evens)
      all@(Just one) = Just 1
  print (take 3 evens, take 3 odds, all, one)
  (a, b : _) <- return (1, "bc")
  print (a, b)
