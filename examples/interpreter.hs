-- An interpreter for a small lazy language, which borrows its laziness from the machine.
infixl 9 :@

data Term
  = Number Int
  | Var String
  | Lambda String Term
  | Term :@ Term
  | Let String Term Term -- recursive
  | IfZero Term Term Term

data Value = Integer Int | Function (Value -> Value)

type Environment = [(String, Value)]

eval :: Environment -> Term -> Value
eval env term = case term of
  Number n -> Integer n
  Var name -> maybe (error ("unbound: " ++ name)) id (lookup name env)
  Lambda name body -> Function (\value -> eval ((name, value) : env) body)
  function :@ argument -> apply (eval env function) (eval env argument)
  Let name value body -> let inner = (name, eval inner value) : env in eval inner body
  IfZero test yes no -> eval env (if integer (eval env test) == 0 then yes else no)

apply :: Value -> Value -> Value
apply (Function f) = f
apply (Integer _) = error "a number is not a function"

integer :: Value -> Int
integer (Integer n) = n
integer (Function _) = error "a function is not a number"

builtins :: Environment
builtins = [("-", binary (-)), ("*", binary (*))]
  where
    binary op = Function (\a -> Function (\b -> Integer (integer a `op` integer b)))

factorial, unusedLoop :: Term
factorial = Let "fac" (Lambda "n" body) (Var "fac" :@ Number 10)
  where
    body = IfZero n (Number 1) (Var "*" :@ n :@ (Var "fac" :@ (Var "-" :@ n :@ Number 1)))
    n = Var "n"
unusedLoop = Lambda "x" (Number 42) :@ Let "loop" (Var "loop") (Var "loop")

main :: IO ()
main = mapM_ (print . integer . eval builtins) [factorial, unusedLoop]
