# Run in this folder before R CMD build, so that the source package carries the jars. pkgbuild does so by itself.
source("tools/collect.R")
