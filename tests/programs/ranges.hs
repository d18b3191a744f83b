-- Ranges of integers, characters and constructors.
data Day = Mon | Tue | Wed | Thu | Fri deriving (Eq, Ord, Show, Enum)

-- Enough constructors that their numbers have gaps.
data Letter = A | B | C | D | E | F | G | H | I | J | K | L | M | N | O | P | Q | R
  deriving (Show, Enum)

top = 2147483647
bottom = -top - 1

edges = [bottom, bottom + 1, -1500000000, -1, 0, 1, 1500000000, top - 1, top]

main = do
  print ([1 .. 5], [5 .. 1], [3 .. 3], take 3 [7 ..], take 3 [7, 4 ..], take 3 [2, 2 ..])
  print ([1, 3 .. 8], [1, 3 .. 9], [9, 6 .. 0], [1, 5 .. 2], [5, 7 .. 1], [1, 0 .. 5])
  print (take 2 [1, 1 .. 1], [2, 2 .. 1], [top - 1 .. top], [bottom .. bottom + 1], take 1 [top ..])
  print [sum (map (`mod` 1009) (take 4 [a, b .. z])) | a <- edges, b <- edges, z <- edges]
  print (enumFromTo 1 2, take 2 (enumFrom 1), take 2 (enumFromThen 1 5), enumFromThenTo 1 5 9)
  print (['a' .. 'e'], ['a', 'c' .. 'i'], ['e', 'd' .. 'a'], take 3 ['x' ..], ['\1114110' ..])
  print (['\4', '\2' ..], take 3 ['a', 'e' ..], length ['z' .. 'a'])
  print ([False ..], [LT ..], [GT, EQ ..], [() ..])
  print ([Mon ..], [Tue .. Thu], [Thu .. Tue], [Mon, Wed ..], [Fri, Thu ..], [Fri, Wed .. Tue])
  print ([A ..], [B, F ..], map fromEnum [A ..])
  print (succ 1, pred 1, succ 'a', pred 'b', succ False, pred GT, succ Mon, pred Fri)
  print (fromEnum 5, fromEnum 'a', fromEnum True, fromEnum Wed)
