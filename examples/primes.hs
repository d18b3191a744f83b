-- The primes, defined in terms of themselves: a number is tried against the primes up to its root,
-- which are known by the time that they are needed. In the heap, `primes` is a cycle.
primes :: [Int]
primes = 2 : filter isPrime [3, 5 ..]

isPrime :: Int -> Bool
isPrime n = all (\p -> n `mod` p /= 0) (takeWhile (\p -> p * p <= n) primes)

main :: IO ()
main = do
  print (take 20 primes)
  putStrLn ("The thousandth prime is " ++ show (primes !! 999))
