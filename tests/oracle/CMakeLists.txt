fvrptw_test(oracle_tests oracle fvrptw::oracle)
