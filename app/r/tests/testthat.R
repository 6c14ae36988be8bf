library(testthat)
library(netspine)

test_check("netspine")
