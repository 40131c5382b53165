# Writes each graph of FOLDER/for-r with R's own writers, as FOLDER/STEM-r-NAME. Usage: Rscript write.R FOLDER
folder <- commandArgs(trailingOnly = TRUE)[1]
largest_dense_matrix <- 150

for (stem in list.files(file.path(folder, "for-r"))) {
  path <- function(name) file.path(folder, paste0(stem, "-r-", name))
  edges <- read.csv(file.path(folder, "for-r", stem), header = FALSE, encoding = "UTF-8")
  named <- setNames(edges, c("from", "to", "weight")[seq_along(edges)])
  renamed <- setNames(edges, c("bird", "partner", "visits")[seq_along(edges)])

  write.csv(edges, path("unnamed.csv"))
  write.csv(edges, path("unnamed-no-rows.csv"), row.names = FALSE)
  write.csv(named, path("named.csv"))
  write.csv(renamed, path("renamed.csv"))
  write.csv(renamed[rev(seq_len(nrow(edges))), ], path("reordered.csv"))
  write.csv2(named, path("semicolons.csv"))
  write.csv(as.matrix(edges), path("array.csv"))
  write.table(edges, path("unnamed.txt"))
  write.table(named, path("named.txt"))
  write.table(renamed, path("renamed.txt"))
  write.table(named, path("tabs.tsv"), sep = "\t", quote = FALSE)

  nodes <- as.character(unique(c(edges[[1]], edges[[2]])))
  if (length(nodes) <= largest_dense_matrix) {
    cells <- matrix(0, length(nodes), length(nodes), dimnames = list(nodes, nodes))
    cells[cbind(as.character(edges[[1]]), as.character(edges[[2]]))] <- if (ncol(edges) > 2) edges[[3]] else 1
    cells <- cells + t(cells)
    write.csv(cells, path("matrix.csv"))
    write.table(cells, path("matrix.txt"))
    write.csv(data.frame(cells), path("matrix-rewritten.csv"))
    if (ncol(edges) == 2) write.csv(cells > 0, path("matrix-flags.csv"))
  }
}
