module gremlin-playground

go 1.26
