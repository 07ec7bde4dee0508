// Which rows of an order sheet are depots: those that a column marks, else those named so, else the
// first.
#include <algorithm>

#include "model/sheet/orders.hpp"

namespace fvrptw::sheet {
namespace {

bool is_depot_word(std::string_view word) { return parse_heading(word).topics == topic::depot; }

bool has_no_load(const Table& table, const Record& row) {
  return std::ranges::all_of(table.columns(), [&](const Column& column) {
    const std::string_view cell = column.cell(row);
    return column.role < Role::demand || column.role > Role::weight || says_no(cell) ||
           cell.find_first_not_of("0.,-") == std::string_view::npos;
  });
}

void read_marks(Orders& orders, const Column& column) {
  for (int site = 0; site < orders.size(); ++site) {
    const std::string_view cell = column.cell(orders.row(site));
    if (says_yes(cell) || cell == "1" || text::same_word(cell, "depot")) {
      orders.draft.sites[site].is_depot = true;
    } else if (!cell.empty() && !says_no(cell) && cell != "0") {
      orders.table.at(orders.row(site))
          .fail(
              "the column {} holds {}, and not yes or no. To tie an order to a depot, give it a "
              "skill that only that depot's vehicles have; otherwise pass {}",
              column.quoted(), text::excerpt(cell), column.flag_to_ignore());
    }
  }
}

/// False if the column says nothing about the plan, as with "bakery" and "grocer".
bool read_types(Orders& orders, const Column& column) {
  const auto holds = [&](std::string_view letter) {
    return std::ranges::any_of(orders.table.rows(), [&](const Record& row) {
      return text::same_word(column.cell(row), letter);
    });
  };
  const bool in_letters = holds("c") && holds("d");
  Topics seen = 0;
  for (int site = 0; site < orders.size(); ++site) {
    const std::string_view cell = column.cell(orders.row(site));
    Topics topics = parse_heading(cell).topics & ~Topics{topic::id};
    if (in_letters && text::same_word(cell, "d")) topics = topic::depot;
    if (column.stated && (says_yes(cell) || cell == "1")) topics = topic::depot;
    const bool is_depot = topics == topic::depot ||
                          text::same_word(text::squash(cell), "distributioncenter") ||
                          text::is_one_of(cell, "dc");
    if (is_depot) orders.draft.sites[site].is_depot = true;
    seen |= is_depot ? Topics{topic::depot} : topics;
    const bool both_ways = (seen & topic::pickup) != 0 && (seen & topic::delivery) != 0;
    if (!both_ways && (is_depot || column.stated || (topics & topic::kConstraining) == 0)) continue;
    orders.table.at(orders.row(site))
        .fail(
            "the column {} holds {}, {}. Pass {} if it means nothing to the plan, or {} to say "
            "what it is",
            column.quoted(), text::excerpt(cell),
            both_ways ? "but a plan has either pickups or deliveries" : "which may limit the plan",
            column.flag_to_ignore(), column.flag_for("ROLE"));
  }
  if ((seen & topic::delivery) != 0) orders.draft.operation = Operation::delivery;
  if ((seen & topic::pickup) != 0 && orders.options.delivery) {
    orders.table.at_header().fail(
        "the column {} says pickup, against --delivery; drop the flag, or pass {}", column.quoted(),
        column.flag_to_ignore());
  }
  return (seen & (topic::depot | topic::delivery | topic::pickup)) != 0;
}

/// "Home Depot" may be a customer, but not if it orders nothing.
bool is_named_depot(const Table& table, const Record& row, bool has_loads) {
  const Column* names = table.find({Role::name, Role::customer_id, Role::id, Role::order_id});
  if (!names || names->stated || !has_no_load(table, row)) return false;
  const std::vector<std::string_view> words = text::pieces(names->cell(row), " -_");
  if (words.empty()) return false;
  if (words.size() == 1) return is_depot_word(words.front());
  const auto is_depot = [](std::string_view word) { return text::same_word(word, "depot"); };
  return is_depot(words.front()) || (has_loads && std::ranges::any_of(words, is_depot_word));
}

void find_unmarked(Orders& orders) {
  const Table& table = orders.table;
  const bool has_loads =
      table.find({Role::demand, Role::heavy, Role::heavy_count, Role::weight}) != nullptr;
  std::vector<int> named;
  for (int site = 0; site < orders.size(); ++site) {
    if (is_named_depot(table, orders.row(site), has_loads)) named.push_back(site);
  }
  if (named.empty() || named == std::vector{0}) {
    orders.draft.sites[0].is_depot = true;
    return;
  }
  if (named.front() > 0 && has_loads && has_no_load(table, orders.row(0))) {
    table.at(orders.row(named.front()))
        .fail(
            "this row is named like a depot, and the first row may be one too; mark the depots in "
            "a column 'type'");
  }
  for (const int site : named) {
    orders.draft.sites[site].is_depot = true;
    table.at(orders.row(site))
        .warn("taken for a depot by its name; a column 'type' would say so for sure");
  }
}

void note_direction(Orders& orders) {
  const Column* of_pickups = nullptr;
  const Column* of_deliveries = nullptr;
  for (const Column& column : orders.table.columns()) {
    if (column.role == Role::detail || column.stated) continue;
    if (column.heading.has(topic::pickup)) of_pickups = &column;
    if (column.heading.has(topic::delivery) ||
        text::squash(column.written).find("UNLOAD") != std::string::npos)
      of_deliveries = &column;
  }
  const Source& at = orders.table.at_header();
  if (of_pickups && of_deliveries) {
    at.fail(
        "the columns {} and {} speak of pickups and of deliveries, but a plan has only one of the "
        "two; pass {} or {}",
        of_pickups->quoted(), of_deliveries->quoted(), of_pickups->flag_to_ignore(),
        of_deliveries->flag_to_ignore());
  }
  if (!orders.table.find({Role::heavy, Role::heavy_count, Role::fragile, Role::fragile_count}))
    return;
  const bool delivers = orders.options.delivery || orders.draft.operation == Operation::delivery;
  orders.explain(
      delivers ? "The items are loaded at the depot, and delivered."
               : "The items are picked up, and brought to the depot; --delivery is the other way.");
  if (of_deliveries && !delivers) {
    at.warn(
        "the column {} speaks of deliveries, but the items are stacked as pickups; pass --delivery "
        "if they are delivered",
        of_deliveries->quoted());
  }
}

}  // namespace

void read_depots(Orders& orders) {
  Table& table = orders.table;
  std::vector<DraftSite>& sites = orders.draft.sites;
  if (const Column* column = table.find(Role::depot_mark)) read_marks(orders, *column);
  if (const Column* column = table.find(Role::type); column && !read_types(orders, *column))
    table.demote(Role::type);
  if (std::ranges::none_of(sites, &DraftSite::is_depot)) find_unmarked(orders);

  std::string lines;
  for (int site = 0; site < orders.size(); ++site) {
    if (sites[site].is_depot)
      lines += fmt::format("{}{}", lines.empty() ? "" : ", ", orders.row(site).line);
  }
  const bool several = orders.size() - orders.draft.customers() > 1;
  orders.explain(fmt::format(
      fmt::runtime(several ? "The depots are on lines {}." : "The depot is on line {}."), lines));
  note_direction(orders);
}

}  // namespace fvrptw::sheet
