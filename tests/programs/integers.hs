-- Arithmetic and bits, with every mix of signs and at the ends of the 32-bit integers.
import Data.Bits
import Text.Read (readMaybe)

top, bottom :: Int
top = 2147483647
bottom = -top - 1

signs, edges :: [Int]
signs = [7, -7, 2, -2]
edges = [bottom, -6, -1, 0, 5, top]

main = do
  print (1 + 2 * 3 - 4, 10 - 3 - 2, 2 ^ 3 ^ 2, -2 ^ 2, - 7 `mod` 3, subtract 1 5)
  print [(quot a b, rem a b, div a b, mod a b) | a <- signs, b <- signs]
  print [(quotRem a b, divMod a b) | a <- signs, b <- signs]
  print [(negate n, abs n, signum n, even n, odd n) | n <- [-3, -2, 0, 1, top]]
  print (fromIntegral top + 0, fromInteger 3 + top * 0, toInteger bottom)
  print [(gcd a b, lcm a b) | a <- [0, 12, -18], b <- [0, 8, -27]]
  print (lcm 1000000000 500000000, gcd bottom 6, 0 ^ 0, 2 ^ 30, (-2) ^ 31, 46340 ^ 2, 1 ^ top)
  print [(a .&. b, a .|. b, xor a b) | a <- edges, b <- edges]
  print [(complement n, popCount n, shiftR n 1, n `shiftR` 31, shiftR n 40) | n <- edges]
  print [(shiftL n 3, shift n 2, shift n (-1), bit 4 + n) | n <- signs]
  print [(testBit n i, setBit n i, clearBit n i, complementBit n i) | n <- edges, i <- [0, 2, 30]]
  print (shiftL (-1) 31 == bottom, testBit bottom 40, setBit bottom 40)
  print (map read ["0", " 42 ", "-17", "(3)", "( - 4)", "0x1F", "0o17", "-2147483648"] :: [Int])
  print (map readMaybe ["", "-", "1x", "1 2", "+1", "()", "0x", "007", "2147483647"] :: [Maybe Int])
