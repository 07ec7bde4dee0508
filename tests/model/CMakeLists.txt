fvrptw_test(model_tests model fvrptw::model)
