#include "solve/design/hubs.hpp"

#include <algorithm>
#include <optional>

namespace qcsweep::design {
namespace {

/// Cycles through lighter pairs are harmful enough to be grown.
constexpr std::size_t kLeastEdges = 9;
constexpr std::size_t kLeastDegree = 4;
/// What a check costs that stays odd, in a set of many cycles.
constexpr int kOddCheck = 2 * kBit;
constexpr int kFewestLinks = 3;

class Joiner {
 public:
  explicit Joiner(const Paths& paths) : paths_(paths) {}

  /// Pairs the checks of one bit with those of the other, the lightest path first. Returns the toll
  /// of the set, or nothing if too few are paired.
  std::optional<int> join(Node one, Node other, std::vector<Node>* bits) {
    const std::vector<Node>& own = paths_.checks(one);
    const std::vector<Node>& others = paths_.checks(other);
    links_.clear();
    for (std::size_t j = 0; j < others.size(); ++j) {
      const Node to = paths_.shifted(others[j], other.offset);
      for (std::size_t i = 0; i < own.size(); ++i) {
        if (own[i].index() == to.index()) {
          links_.push_back({0, i, j, nullptr});
        } else if (const auto found = paths_.between(own[i], to); !found.empty()) {
          const int toll = found[0].toll + (kOddCheck - kBit) * found[0].odd_checks;
          if (toll <= 2 * kOddCheck) links_.push_back({toll, i, j, found.data()});
        }
      }
    }
    if (links_.size() < kFewestLinks) return std::nullopt;
    std::ranges::sort(links_, {}, &Link::toll);
    is_paired_.assign(own.size() + others.size(), 0);
    int toll =
        paths_.weight(one) + paths_.weight(other) + kOddCheck * static_cast<int>(is_paired_.size());
    int count = 0;
    for (const Link& link : links_) {
      if (is_paired_[link.from] != 0 || is_paired_[own.size() + link.to] != 0) continue;
      is_paired_[link.from] = is_paired_[own.size() + link.to] = 1;
      toll += link.toll - 2 * kOddCheck;
      ++count;
      for (const auto* path = link.path; bits != nullptr && path != nullptr;
           path = paths_.before(*path)) {
        bits->push_back(paths_.shifted(path->last_bit, own[link.from].offset));
      }
    }
    return count >= kFewestLinks ? std::optional(toll) : std::nullopt;
  }

 private:
  struct Link {
    int toll;
    std::size_t from;
    std::size_t to;
    const Paths::Path* path;  ///< none if the bits share the check
  };

  const Paths& paths_;
  std::vector<Link> links_;
  std::vector<char> is_paired_;
};

}  // namespace

std::vector<std::vector<Node>> joined_hubs(const Protograph& code, const Paths& paths, int count,
                                           std::int64_t& work) {
  struct Pair {
    int toll;
    Node one;
    Node other;
  };
  std::vector<Pair> pairs;
  Joiner joiner(paths);
  const int lifting = code.lifting;
  for (Node one; one.first < code.columns * lifting; one.first += lifting) {
    for (Node other; other.first <= one.first; other.first += lifting) {
      const std::size_t own = paths.checks(one).size();
      const std::size_t others = paths.checks(other).size();
      if (own + others < kLeastEdges || std::min(own, others) < kLeastDegree) continue;
      // Within a column, the offsets d and N - d give shifts of one pair.
      const bool same = other.first == one.first;
      for (other.offset = same ? 1 : 0; other.offset < (same ? lifting / 2 + 1 : lifting);
           ++other.offset) {
        if (const auto toll = joiner.join(one, other, nullptr))
          pairs.push_back({*toll, one, other});
        work += 12 * static_cast<std::int64_t>(own * others);
      }
    }
  }
  const auto end = pairs.begin() + std::min<std::ptrdiff_t>(count, std::ssize(pairs));
  std::ranges::nth_element(pairs, end, {}, &Pair::toll);
  std::vector<std::vector<Node>> sets;
  for (auto pair = pairs.begin(); pair != end; ++pair) {
    joiner.join(pair->one, pair->other, &sets.emplace_back(std::vector{pair->one, pair->other}));
  }
  return sets;
}

}  // namespace qcsweep::design
