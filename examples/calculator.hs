-- A calculator in reverse Polish notation: type `2 3 + 4 *`. The input is a lazy list, so each line
-- is answered as soon as it has been typed, and the stack is kept from one line to the next.
import Data.Char (isDigit)

type Stack = [Int]

operators :: [(String, Int -> Int -> Int)]
operators = [("+", (+)), ("-", (-)), ("*", (*)), ("/", div)]

run :: Stack -> [String] -> Either String Stack
run stack [] = Right stack
run stack (word : rest)
  | all isDigit word = run (read word : stack) rest
  | otherwise = case (lookup word operators, stack) of
      (Nothing, _) -> Left ("what is " ++ word ++ "?")
      (Just _, 0 : _) | word == "/" -> Left "cannot divide by zero"
      (Just op, b : a : below) -> run (op a b : below) rest
      _ -> Left (word ++ " needs two numbers")

session :: Stack -> [String] -> String
session stack input = "> " ++ case input of
  [] -> "\n"
  line : rest -> case run stack (words line) of
    Left complaint -> complaint ++ "\n" ++ session stack rest
    Right next -> unwords (map show (reverse next)) ++ "\n" ++ session next rest

main :: IO ()
main = interact (session [] . lines)
