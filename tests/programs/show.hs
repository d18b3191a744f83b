-- Values are shown as derived instances show them.
import Data.Char (showLitChar)

infixr 5 :+:
infixl 6 :*, `Times`

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving Show
data Term = N Int | Term :+: Term | Int :* Int | Int `Times` Int | (:%) Int Int | Int :? Int
  deriving Show
data Wide = Wide Int Char String Bool [Int] (Int, Int) deriving Show
newtype Age = Age Int deriving Show

main = do
  putStrLn (unwords (map show [0, 9, 10, -1, -10, 2147483647, -2147483648]))
  print (-5)
  print (Just (-1), [-1], (-1, -2), Just (Just Nothing :: Maybe (Maybe Int)), Just [Just 1],
         Just (1, 2))
  print (Node (Node Leaf (-1) Leaf) 2 Leaf, Age 3, Just (Age (-3)))
  print (N 1 :+: N 2 :+: N (-3), (N 1 :+: N 2) :+: (-1) :* 2, Just (1 `Times` (-2)))
  print ((:%) 1 (-2), (-1) :? 2, [1 :* 2])
  print (Wide (-1) 'x' "s" True [1] (2, 3))
  print ((), [()], [[1], [], [2, 3]], (1, 2, 3, 4, 5, 6, 7))
  print ['\0' .. '\130']
  putStrLn (concatMap show "\0\a\n\SO\"'\\x\DEL\200\1114111")
  print ["\SOH", "\SO\&H", "\1234\&5", "\1234x", "it's \"so\""]
  putStrLn (shows 1 . showChar ' ' . showString "and " . showParen True (showLitChar '\t') $ "!")
  putStrLn (unwords [showsPrec p x "" | p <- [0, 6, 7, 11], x <- [N 1, 1 :* 2]])
  putStrLn (unwords [showsPrec p (-1) "" | p <- [6, 7]])
