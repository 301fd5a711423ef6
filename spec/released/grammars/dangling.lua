-- A definition that does not build: an `else` could belong to either of two `if`s.
return { rules = { statement = { "'if' statement ('else' statement)?", "'x'" } } }
