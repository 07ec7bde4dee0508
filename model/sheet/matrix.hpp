// A table of distances or times as CSV, bare or with labels, fitted to an order sheet's rows.
#pragma once

#include <optional>
#include <string_view>

#include "model/sheet/orders.hpp"

namespace fvrptw::sheet {

struct RoadMatrix {
  Matrix<Decimal> values;    ///< By row of the order sheet. kInfinite is no road.
  std::optional<Unit> unit;  ///< From the corner, or from a title.
  bool labelled = false;
  bool mirrored = false;  ///< The file has one triangle, which stands for both.
};

[[nodiscard]] RoadMatrix read_matrix(std::string_view content, const Orders& orders,
                                     const Source& source);

}  // namespace fvrptw::sheet
