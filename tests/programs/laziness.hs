-- What must stay unevaluated, and what must be evaluated only once.
import Data.List

newtype Wrapped = Wrapped Int
data Boxed = Boxed Int

unwrap (Wrapped _) = "a newtype is not forced"
lazily ~(Boxed _) = "nor is a lazy pattern"

fibs = 0 : 1 : zipWith (+) fibs (tail fibs)

doubled 0 = 1
doubled n = let half = doubled (n - 1) in half + half

partial = 1 : 2 : undefined

main = do
  print (fst (1, undefined), const 1 (error "no"), length [undefined, errorWithoutStackTrace "no"])
  print (False && undefined, True || undefined, uncurry (\_ _ -> 1) undefined)
  print (Just undefined `seq` 1, (\_ -> undefined) `seq` 2, let (a, b) = undefined in 3)
  putStrLn (unwrap undefined ++ ", " ++ lazily undefined)
  print (fibs !! 45, doubled 30)
  print (take 2 partial, take 0 undefined ++ [1], fst (splitAt 2 partial), zip [0, 0] partial)
  print (takeWhile (< 2) partial, take 2 (fst (span (< 9) partial)),
         head (fst (partition odd partial)))
  print (take 3 (scanl (+) 0 partial), take 3 (inits partial), length (take 3 (tails partial)))
  print (take 3 (intersperse 0 partial), take 2 (nub partial), take 1 (init partial))
  print (take 4 (subsequences partial), map (take 2) (take 2 (permutations partial)))
  print (head (group partial), take 2 (fst (unzip (zip partial partial))),
         isPrefixOf [1, 2] partial)
  print (any even partial, all even partial, elem 2 partial, find even partial, elemIndex 2 partial)
  print (foldr const 0 partial, foldl (\_ x -> x) 0 [undefined, 1], partial < [1, 3],
         partial == [2])
  print (take 2 (snd (mapAccumL (\s x -> (s + x, s)) 0 partial)), head (scanr const 0 partial))
  print (take 2 (head (lines ('a' : 'b' : undefined))), head (words ("ab " ++ undefined)))
  print (take 4 (show partial), take 2 (map (take 2) (transpose (repeat [1 ..]))))
  print (take 2 (unwords ("ab" : undefined)), head (dropWhileEnd even partial))
