-- Ida and Konagaya, section 7. For the cells that a step takes, change the argument.
factorial n = if n == 0 then 1 else n * factorial (n - 1)

main = print (factorial 10)
