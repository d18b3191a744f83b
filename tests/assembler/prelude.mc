; What the assembler's test cases may use.
register a = r1
register b = r2
register c = r3
register d = r4
register e = r5
tag INT  = 0
tag CHAR = 1
tag ATOM = 5..7 atoms
tag APP  = 8 pointer
tag BACK = 9 pointer
tags POINTER = 8..15
code ONE of APP = 1
code TWO of APP
atom S arity 3 user
atom "B*" arity 4
outcome yes done
outcome no error "it failed"
