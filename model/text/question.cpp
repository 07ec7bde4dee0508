#include "model/text/question.hpp"

namespace fvrptw::text {
namespace {

std::string list_questions(const std::vector<Question>& questions, const std::string& fault) {
  std::string listed;
  std::string hints;
  for (const Question& question : questions) {
    listed += question.doubt + '\n';
    for (const Answer& answer : question.answers)
      listed += fmt::format("    {:<32}  {}\n", as_typed(answer), answer.meaning);
    if (hints.find(question.hint) == std::string::npos) hints += question.hint + '\n';
  }
  return listed + hints + "Add one flag for each question; --config FILE keeps them." +
         (fault.empty() ? "" : "\nWithout those answers, the reading ended at " + fault);
}

}  // namespace

OpenQuestions::OpenQuestions(std::vector<Question> questions, const std::string& fault)
    : InputError(list_questions(questions, fault)), questions_(std::move(questions)) {}

std::string as_typed(const Answer& answer) {
  if (answer.value.empty()) return answer.flag;
  const std::string typed = answer.flag + ' ' + shell_word(answer.value);
  return answer.further_value.empty() ? typed
                                      : typed + ' ' + as_typed({answer.flag, answer.further_value});
}

}  // namespace fvrptw::text
