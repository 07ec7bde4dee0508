// The units in which an order sheet and its fleet file agree to count weights and sizes.
#pragma once

#include "model/sheet/orders.hpp"

namespace fvrptw::sheet {

/// The column with the orders' weights; null if there is none.
[[nodiscard]] const Column* weight_column(const Orders& orders);

/// A weight or a limit of that column's table, in the unit of the instance's weights.
[[nodiscard]] Decimal in_weight_unit(Decimal weight, const Column& column, const Orders& orders,
                                     const Source& at);

/// An item's size or a stack's height as a whole number, in the unit of the instance's sizes.
[[nodiscard]] int in_size_unit(std::string_view number, const Column& column, const Orders& orders,
                               const Source& at);

}  // namespace fvrptw::sheet
