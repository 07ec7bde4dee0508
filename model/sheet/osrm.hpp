// The answer of OSRM's table service, for the rows of an order sheet in their order.
#pragma once

#include <optional>
#include <string_view>

#include "model/sheet/orders.hpp"

namespace fvrptw::sheet {

struct OsrmTable {
  std::optional<Matrix<Decimal>> distances;  ///< kInfinite is no road.
  std::optional<Matrix<Decimal>> seconds;
  /// It has OSRM's "code". Other services answer in the same form, but not always in metres.
  bool is_osrms = false;
};

/// Refuses a table whose locations show it to be for other places than the sheet's.
[[nodiscard]] OsrmTable read_osrm(std::string_view content, const Orders& orders,
                                  const Source& source);

}  // namespace fvrptw::sheet
