#include "solve/design/chains.hpp"

#include <algorithm>
#include <limits>
#include <queue>

#include "qcsweep/solve/design/bases.hpp"

namespace qcsweep::design {
namespace {

/// From the first check of a row, over a bit, to the bit's other check.
struct Link {
  Node bit;
  Node to;
  int toll = 0;
};

std::vector<std::vector<Link>> links_by_row(const Protograph& code, const Paths& paths) {
  const std::vector<char> loose = loose_rows(code);
  std::vector<std::vector<Link>> links(code.rows);
  for (Node bit; bit.first < code.columns * code.lifting; bit.first += code.lifting) {
    std::vector<Node> ends = paths.checks(bit);
    const auto tails =
        std::erase_if(ends, [&](Node check) { return loose[check.first / code.lifting] != 0; });
    for (int end = 0; end < 2 && ends.size() == 2; ++end) {
      const int back = code.lifting - ends[end].offset;
      links[ends[end].first / code.lifting].push_back(
          {paths.shifted(bit, back), paths.shifted(ends[1 - end], back),
           paths.weight(bit) + kBit * static_cast<int>(tails)});
    }
  }
  return links;
}

/// How Dijkstra's search came to a check.
struct Arrival {
  int toll = std::numeric_limits<int>::max();
  int from = -1;
  Node bit{-1, 0};
};

}  // namespace

std::vector<std::vector<Node>> closed_chains(const Protograph& code, const Paths& paths, int count,
                                             std::int64_t& work) {
  const int lifting = code.lifting;
  const auto links = links_by_row(code, paths);
  std::vector<std::vector<Node>> cycles;
  for (int start = 0; start < code.rows; ++start) {
    std::vector<Arrival> arrivals(std::size_t{1} * code.rows * lifting);
    std::priority_queue<std::pair<int, int>> queue;  // by the negated toll
    arrivals[std::size_t{1} * start * lifting].toll = 0;
    queue.emplace(0, start * lifting);
    for (int left = count / code.rows + 1; left > 0 && !queue.empty(); work += 200) {
      const auto [negated, check] = queue.top();
      queue.pop();
      const Arrival here = arrivals[check];
      if (here.toll != -negated) continue;
      for (const Link& link : links[check / lifting]) {
        const Node bit = paths.shifted(link.bit, check % lifting);
        const int to = paths.shifted(link.to, check % lifting).index();
        if (here.toll + link.toll < arrivals[to].toll) {
          arrivals[to] = {here.toll + link.toll, check, bit};
          queue.emplace(-arrivals[to].toll, to);
        } else if (bit.index() != here.bit.index() && arrivals[to].toll <= here.toll) {
          // Two branches meet. Follow both back to where they parted.
          std::vector<Node>& cycle = cycles.emplace_back(1, bit);
          for (int one = check, other = to; one != other; one = arrivals[one].from) {
            if (arrivals[one].toll < arrivals[other].toll) std::swap(one, other);
            cycle.push_back(arrivals[one].bit);
          }
          --left;
        }
      }
    }
  }
  return cycles;
}

}  // namespace qcsweep::design
