// JSON as a stream of values with their lines, and with numbers as they were written.
// No tree is built, so a reader keeps only what it needs.
#pragma once

#include <string_view>

#include "model/text/source.hpp"

namespace fvrptw::text {

enum class JsonKind { null, boolean, number, string, array, object };

struct JsonValue {
  JsonKind kind = JsonKind::null;
  std::string_view key;   ///< Its name in the object that holds it; empty in an array.
  std::string_view text;  ///< Empty for an array or an object.
};

class JsonListener {
 public:
  virtual ~JsonListener() = default;
  /// An array's or an object's members follow it, and then `close`.
  virtual void value(const JsonValue& value, const Source& at) = 0;
  virtual void close(const Source& at) = 0;
};

/// Refuses what is not JSON, and nesting beyond 32 levels.
void stream_json(std::string_view content, JsonListener& listener, const Source& source);

}  // namespace fvrptw::text
