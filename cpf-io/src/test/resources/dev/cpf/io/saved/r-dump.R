B <-
structure(c(2.25, 1.25, 0.25, 0.25, 1.25, 1.25, 3.5, 1.25, 0.25, 
0.25, 0.25, 1.25, 2.75, 1.25, 0, 0.25, 0.25, 1.25, 4, 1.25, 1.25, 
0.25, 0, 1.25, 3.125), dim = c(5L, 5L), dimnames = list(c("Zürich", 
"Genève", "Bern", "St. Gallen", "Chur"), c("Zürich", "Genève", 
"Bern", "St. Gallen", "Chur")))
