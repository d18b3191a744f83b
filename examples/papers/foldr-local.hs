-- Ida and Konagaya, section 7: foldr with a local loop, which takes in f and k only once. For the
-- cells that an item takes, change the length of `items`.
fold f k = g
  where
    g x = if empty x then k else f (hd x) (g (tl x))

-- The paper has null, hd and tl as primitives. Here each is a case, which takes cells of its own.
hd (x : _) = x
tl (_ : xs) = xs
empty [] = True
empty (_ : _) = False

-- A list of constants is built by the compiler, and so takes no cells when the program runs.
items = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]

main = print (fold (+) 0 items)
