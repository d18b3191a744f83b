{-# OPTIONS_GHC -w #-}
{- Layout, comments {- which nest -} and the other lexical rules. -}
module Main (main, Pair (..)) where

import Data.List (sort)
import qualified Data.Char
import Prelude hiding (lookup)

type Name = String
data Pair a b
  = Pair a
         b
  deriving (Eq, Show)

(-->), (|--) :: Int
      -> Int -> Int
a --> b = a + b --- a comment, but the operator is not one
a |-- b = a - b

braces x = let { a = 1; ; b = 2 ; } in case x of { 0 -> a
; _ -> b }

closedByParen = (case 1 of n -> n + 1) + (let a = 1 in a)
closedByComma = [case 1 of n -> n, let a = 2; b = 3 in a * b]
closedByThen x = if case x of 0 -> True; _ -> False then 1 else 2
closedByIn = let a = let b = 1
                         c = 2 in b + c
                 d = 4
             in a + d

emptyBlocks = let {} in 1 where

sameColumn x = case x of
  0 -> zero
  _ -> other
  where zero = "zero"
        other = inner
          where
          inner = "other"

tabs = let a = 1
	   b = 2
       in a + b

operatorOnNextLine = 1
  + 2
    * 3

x' = 1; x'y' = 2; _z = 3; iffy = 4

main :: IO ()
main = do
  print (1 --> 2, 1 |-- 2, braces 0, braces 1, closedByParen, closedByComma, closedByThen 0)
  print (closedByIn, emptyBlocks, sameColumn 0, sameColumn 1, tabs, operatorOnNextLine)
  print (x', x'y', _z, iffy, {- inline -} Pair 0x1F 0o17, sort [2, 1])
  print ("-- not {- a comment", '"', '\'', "\65\x42\o103\^A\ESC\SP\&1", "a gap\
        \ here")
  if x' == 1
  then putStrLn "then"
  else putStrLn "else"
  let a = 1
      b = 2
  let c = 3 in print (a + b + c)
  do print 1
     do { print 2; print 3 }
  case a of
    1 -> do
      print 4
      print 5
    _ -> return ()
  mapM_ (\n -> do print n
                  print (-n)) [6]
  print after
  where after = 7
