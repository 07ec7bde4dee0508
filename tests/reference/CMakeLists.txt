fvrptw_test(reference_tests reference fvrptw::reference fvrptw::exhaustive GLPK::GLPK)
