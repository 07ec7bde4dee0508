#include "model/sheet/sheet.hpp"

#include <algorithm>
#include <numeric>

#include "model/sheet/side_file.hpp"
#include "model/sheet/times.hpp"

namespace fvrptw::sheet {
namespace {

Table read_side_table(const InputFile& input, Subject subject, ColumnFlags& flags,
                      const Source& sheet) {
  const SideFile file(input, sheet);
  const std::optional<Header> header = likeliest_header(file.text(), subject, flags);
  if (!header) {
    file.source().fail("this is no {} file: expected CSV with a header such as name,{}",
                       subject == Subject::fleet ? "fleet" : "depot",
                       subject == Subject::fleet ? "count,capacity" : "latitude,longitude");
  }
  return {*header, subject, flags, file.source()};
}

Reading describe_tables(const Orders& orders) {
  Reading reading{"Columns: " + orders.table.describe_columns() + "."};
  std::string details;
  for (const Column& column : orders.table.columns()) {
    if (column.role != Role::detail) continue;
    details += (details.empty() ? "" : ", ") + column.quoted();
  }
  if (!details.empty()) reading.push_back("Only for the drivers' sheets: " + details + ".");
  for (const std::optional<Table>* side : {&orders.depots, &orders.fleet}) {
    if (!*side) continue;
    reading.push_back(fmt::format("Columns of {}: {}.", (*side)->at_header().name(),
                                  (*side)->describe_columns()));
  }
  std::string ignored;
  for (const std::string& header : orders.options.ignored_columns)
    ignored += (ignored.empty() ? "" : ", ") + text::excerpt(header);
  if (!ignored.empty()) reading.push_back("Ignored: " + ignored + ".");
  return reading;
}

/// The first depot becomes site 0, and the other rows keep their order.
void put_depot_first(Draft& draft) {
  const auto depot = std::ranges::find_if(draft.sites, &DraftSite::is_depot) - draft.sites.begin();
  if (depot == 0) return;
  std::vector<int> order(draft.sites.size());
  std::iota(order.begin(), order.end(), 0);
  std::rotate(order.begin(), order.begin() + depot, order.begin() + depot + 1);
  draft.keep_sites(order);
}

}  // namespace

Draft read_sheet(const Header& header, const ReadOptions& options, ColumnFlags flags,
                 const Source& source) {
  Orders orders{options, Table(header, Subject::orders, flags, source)};
  if (options.depots)
    orders.depots = read_side_table(*options.depots, Subject::orders, flags, source);
  if (options.fleet) orders.fleet = read_side_table(*options.fleet, Subject::fleet, flags, source);
  flags.require_used(source);
  if (orders.size() == 0) source.fail("the table has no row, not even the depot's");
  orders.draft.sites.resize(orders.size());
  orders.draft.is_sheet = true;

  read_positions(orders);
  read_depots(orders);
  read_labels(orders);
  read_loads(orders);
  Times times(orders);
  read_roads(orders, times);
  read_vehicles(orders, times);
  times.settle();

  const Reading of_tables = describe_tables(orders);
  orders.draft.reading.insert(orders.draft.reading.begin(), of_tables.begin(), of_tables.end());
  put_depot_first(orders.draft);
  return std::move(orders.draft);
}

}  // namespace fvrptw::sheet
