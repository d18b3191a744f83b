-- Actions are values: each has its effect every time it is run, and only then.
import Control.Monad
import System.IO

say x = putStr (show x ++ " ") >> return x
dot = putChar '.'

main = do
  hSetBuffering stdin LineBuffering >> hSetBuffering stdout NoBuffering
  hSetBuffering stdout (BlockBuffering Nothing) >> hFlush stdout
  let unused = putStrLn "never"
      twice action = action >> action
  dot >> dot >> twice (twice dot) >> twice (print 1) >> twice (putStr "ab")
  unused `seq` putStrLn ""
  say 1 >>= say . succ >>= print
  print =<< pure 2
  (say >=> say . succ) 1 >>= (print <=< say . negate)
  fmap succ (say 1) >>= print
  ((+) <$> say 1 <*> liftM succ (say 2)) >>= print
  (say 1 <* say 2) >>= print >> (say 1 *> say 2) >>= print
  ('x' <$ say 1) >>= print >> void (say 2) >>= print
  liftM2 (,) (say 1) (say 2) >>= print
  join (say 1 >> return (print 2))
  print (fmap succ [1, 2], succ <$> Just 1, succ <$> (Nothing :: Maybe Int), fmap succ ('a', 1))
  print (map (fmap succ) [Left 1, Right 1], fmap succ (* 2) 5)
  forM_ [False, True] $ \b -> when b (putStrLn "when") >> unless b (putStrLn "unless")
  sequence [say 1, say 2] >>= print
  sequence_ [dot, dot] >> mapM say [1, 2] >>= print
  forM "ab" say >>= putStrLn
  twice (mapM_ say [1, 2]) >> replicateM 2 (say 0) >>= print
  twice (replicateM_ 3 dot) >> replicateM_ (-1) dot
  zipWithM (\a b -> say (a + b)) [1, 2] [10, 20, 30] >>= print
  zipWithM_ (curry print) [1 ..] "ab"
  filterM (fmap odd . say) [1 .. 4] >>= print
  foldM (\a b -> say (a - b)) 10 [1, 2] >>= print
  foldM_ (\a b -> say (a - b)) 10 [1, 2]
  putStr "no newline at the end"
