#include "cli/display/distance_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/display/messages.hpp"
#include "cli/display/report.hpp"

namespace qcsweep::cli {
namespace {

using BoundsJson = nlohmann::ordered_json;

void add_bounds(BoundsJson& object, const distance::Bounds& bounds) {
  for (const char* key : {"d_lower", "d_upper", "word", "count"}) object[key] = nullptr;
  if (!bounds.no_words) object["d_lower"] = bounds.lower;
  if (bounds.count) object["count"] = *bounds.count;
  if (bounds.word.empty()) return;
  object["d_upper"] = bounds.word.size();
  object["word"] = bounds.word;
}

std::int64_t sent_weight(const Protograph& code, const distance::Word& word) {
  return std::count_if(word.begin(), word.end(), [&](int bit) {
    const int column = code.lifting == kConvolutional ? bit % code.columns : bit / code.lifting;
    return !std::binary_search(code.punctured.begin(), code.punctured.end(), column);
  });
}

}  // namespace

std::string bounds_text(const distance::Bounds& bounds) {
  if (bounds.no_words) return "none: the code has no word but zero";
  if (bounds.word.empty()) return fmt::format("at least {}", bounds.lower);
  if (!bounds.exact()) return fmt::format("{} to {}", bounds.lower, bounds.word.size());
  if (!bounds.count) return std::to_string(bounds.lower);
  return fmt::format("{}, with {}", bounds.lower, counted(*bounds.count, "word"));
}

void print_distance(const Protograph& code, const distance::Bounds& bounds, bool as_json) {
  Report report;
  BoundsJson object;
  add_bounds(object, bounds);
  for (const auto& member : object.items()) report.add(member.key(), member.value().dump(), "", "");
  report.add("", "", code.lifting == kConvolutional ? "free distance" : "distance",
             bounds_text(bounds));
  if (!bounds.word.empty()) {
    if (!code.punctured.empty()) {
      const std::string sent = std::to_string(sent_weight(code, bounds.word));
      report.add("sent_weight", sent, "sent weight", sent);
    }
    report.add("", "", "word", fmt::format("{}", fmt::join(bounds.word, " ")));
  }
  report.print(as_json);
}

void print_distances(const std::vector<StoredCodeName>& names,
                     const std::vector<distance::Narrowing>& narrowings, bool as_json) {
  std::vector<std::string> lines;
  for (std::size_t k = 0; k < names.size(); ++k) {
    const auto& [cell, kind] = names[k];
    const distance::Bounds& bounds = narrowings[k].bounds();
    BoundsJson object{{"girth", cell.girth}, {"m", cell.m}, {"n", cell.n}, {"kind", kind}};
    add_bounds(object, bounds);
    lines.push_back(as_json ? object.dump()
                            : fmt::format("{:5} {:2} {:3}  {:<13}  {}", cell.girth, cell.m, cell.n,
                                          kind, bounds_text(bounds)));
  }
  if (as_json) return fmt::print("[\n{}\n]\n", fmt::join(lines, ",\n"));
  fmt::print("girth  m   n  code           distance\n{}\n", fmt::join(lines, "\n"));
}

}  // namespace qcsweep::cli
