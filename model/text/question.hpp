// What a reader can't tell from a file, and the flags with which the user can.
#pragma once

#include <string>
#include <vector>

#include "fvrptw/instance.hpp"
#include "model/text/source.hpp"

namespace fvrptw::text {

/// The message lists them all, and then the fault that ended the reading, if one did.
class OpenQuestions : public InputError {
 public:
  explicit OpenQuestions(std::vector<Question> questions, const std::string& fault = "");
  [[nodiscard]] const std::vector<Question>& questions() const { return questions_; }

 private:
  std::vector<Question> questions_;
};

/// As one would type it in a shell.
[[nodiscard]] std::string as_typed(const Answer& answer);

}  // namespace fvrptw::text
