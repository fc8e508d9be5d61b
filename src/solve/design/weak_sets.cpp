#include "qcsweep/solve/design/weak_sets.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "qcsweep/core/search/first_seen.hpp"
#include "qcsweep/solve/design/bases.hpp"
#include "solve/design/chains.hpp"
#include "solve/design/hubs.hpp"

namespace qcsweep::design {
namespace {

constexpr int kMostPaths = 7;
constexpr int kMostOddChecks = 14;
constexpr int kGreatestToll = 64 * kBit;
/// A set with a smaller share of the price is not listed.
constexpr double kLeastShare = 1e-3;

/// A beam search. A set's toll is that of its bits and odd checks, as on a path.
class SetFinder {
 public:
  SetFinder(const Protograph& code, const Pricing& pricing, int width)
      : code_(code),
        lifting_(code.lifting),
        pricing_(pricing),
        width_(width),
        paths_(code),
        loose_rows_(loose_rows(code)),
        is_member_(std::size_t{1} * code.columns * lifting_),
        is_odd_(std::size_t{1} * code.rows * lifting_),
        seen_(8 * width) {
    found_.work = 60 * std::ssize(paths_);
  }

  WeakSets find(const std::vector<Bits>& cycles, double most_price) {
    for (const Bits& cycle : cycles) {
      for (const int bit : cycle) added_.push_back({bit - bit % lifting_, bit % lifting_});
      admit({});
    }
    admit_all(closed_chains(code_, paths_, width_ / 16, found_.work));
    for (int round = 0; round < kMostPaths && found_.price <= most_price; ++round) {
      // These have as many cycles as the sets that are grown by now.
      if (round == 2) admit_all(joined_hubs(code_, paths_, width_ / 8, found_.work));
      const std::vector<Set> parents = std::exchange(sets_, {});
      // Later rounds have few sets that matter, and many ways to reach each.
      propose(parents, round < 3 ? width_ : width_ / 2);
      for (const Proposal& proposal : proposals_) {
        if (proposal.toll > cut_) continue;
        for (const auto* path = proposal.path; path != nullptr; path = paths_.before(*path)) {
          added_.push_back(paths_.shifted(path->last_bit, proposal.shift));
        }
        admit(*proposal.parent);
      }
    }
    return std::move(found_);
  }

 private:
  /// Its bits and then its odd checks lie in `nodes_`.
  struct Set {
    int first = 0;
    int bits = 0;
    int odd_checks = 0;
    int weight = 0;
    int edges = 0;

    [[nodiscard]] int cycles() const { return (edges - odd_checks) / 2 - bits + 1; }
  };
  struct Proposal {
    const Set* parent;
    const Paths::Path* path;
    int shift;
    int toll;
  };

  [[nodiscard]] std::span<const Node> bits_of(const Set& set) const {
    return std::span(nodes_).subspan(set.first, set.bits);
  }

  /// Lowers the cut so that about `count` proposals are within it. One that is dear always is.
  void propose(const std::vector<Set>& parents, int count) {
    proposals_.clear();
    std::array<int, kGreatestToll + 1> by_toll{};
    int within = 0;
    cut_ = kGreatestToll;
    const double dear = -kBit * std::log(kLeastShare * found_.price + 1e-300) / pricing_.slope;
    for (const Set& set : parents) {
      for (const Node bit : bits_of(set)) is_member_[bit.index()] = 1;
      const Node* const odd = &nodes_[set.first] + set.bits;
      const int toll = set.weight + kBit * (set.odd_checks - 2);
      const double surcharge = kBit * (pricing_.odd_check / (set.cycles() + 1) - 1);
      const double farthest = std::max<double>(cut_, dear - surcharge * (set.odd_checks - 2));
      for (int i = 1; i < set.odd_checks; ++i) {
        for (int j = 0; j < i; ++j) {
          for (const Paths::Path& path : paths_.between(odd[i], odd[j])) {
            int sum = toll + path.toll;
            if (sum > farthest) break;
            if (sum + surcharge * (set.odd_checks - 2 + path.odd_checks) < dear) sum = 0;
            if (sum > cut_ || is_member_[paths_.shifted(path.first_bit, odd[i].offset).index()] ||
                is_member_[paths_.shifted(path.last_bit, odd[i].offset).index()]) {
              continue;
            }
            proposals_.push_back({&set, &path, odd[i].offset, sum});
            ++by_toll[sum];
            for (within += sum > 0 ? 1 : 0; within > count + by_toll[cut_] / 2;) {
              within -= by_toll[cut_--];
            }
          }
        }
      }
      for (const Node bit : bits_of(set)) is_member_[bit.index()] = 0;
      found_.work += 50 + 25 * set.odd_checks * set.odd_checks;
    }
  }

  /// The same for all cyclic shifts of the bits.
  [[nodiscard]] std::uint64_t fingerprint(std::span<const Node> bits) const {
    const int column = std::ranges::min(bits, {}, &Node::first).first;
    std::uint64_t all = 0;
    for (const Node anchor : bits) {
      if (anchor.first != column) continue;
      std::uint64_t sum = 0;
      for (const Node bit : bits) sum += mix(paths_.shifted(bit, lifting_ - anchor.offset).index());
      all += mix(sum);
    }
    return all;
  }

  void admit_all(std::vector<std::vector<Node>> sets) {
    for (std::vector<Node>& bits : sets) {
      added_ = std::move(bits);
      admit({});
    }
  }

  /// Of the parent's bits with `added_`, unless they overlap or the set is known.
  void admit(const Set& parent) {
    found_.work += 400;
    Set set = parent;
    set.first = static_cast<int>(nodes_.size());
    for (int k = 0; k < parent.bits; ++k) nodes_.push_back(nodes_[parent.first + k]);
    nodes_.insert(nodes_.end(), added_.begin(), added_.end());
    set.bits += static_cast<int>(added_.size());
    int distinct = 0;
    for (const Node bit : bits_of(set)) distinct += 1 - std::exchange(is_member_[bit.index()], 1);
    for (const Node bit : bits_of(set)) is_member_[bit.index()] = 0;
    if (distinct < set.bits || !seen_.insert(fingerprint(bits_of(set)))) {
      nodes_.resize(set.first);
      return added_.clear();
    }
    const auto odd = nodes_.begin() + parent.first + parent.bits;
    touched_.assign(odd, odd + parent.odd_checks);
    for (const Node bit : added_) {
      set.weight += paths_.weight(bit);
      set.edges += static_cast<int>(paths_.checks(bit).size());
      for (const Node check : paths_.checks(bit)) {
        touched_.push_back(paths_.shifted(check, bit.offset));
      }
    }
    added_.clear();
    for (const Node check : touched_) is_odd_[check.index()] ^= 1;
    for (const Node check : touched_) {
      if (std::exchange(is_odd_[check.index()], 0) != 0) nodes_.push_back(check);
    }
    set.odd_checks = static_cast<int>(nodes_.size()) - set.first - set.bits;
    if (set.odd_checks >= 2 && set.odd_checks <= kMostOddChecks) sets_.push_back(set);

    // An odd check in a loose row costs just the bit that satisfies it.
    const auto loose = static_cast<double>(
        std::count_if(nodes_.end() - set.odd_checks, nodes_.end(),
                      [&](Node check) { return loose_rows_[check.first / lifting_] != 0; }));
    const double weight = static_cast<double>(set.weight) / kBit + loose +
                          pricing_.odd_check * (set.odd_checks - loose) / std::max(set.cycles(), 1);
    const double price = std::exp(-pricing_.slope * weight);
    found_.price += price;
    if (!(price > kLeastShare * found_.price)) return;
    found_.sets.push_back({{}, price});
    for (const Node bit : bits_of(set)) found_.sets.back().bits.push_back(bit.index());
  }

  const Protograph& code_;
  int lifting_;
  Pricing pricing_;
  int width_;
  Paths paths_;
  std::vector<char> loose_rows_;
  std::vector<std::uint8_t> is_member_;
  std::vector<std::uint8_t> is_odd_;
  FirstSeen<std::uint64_t> seen_;
  std::vector<Node> nodes_;
  std::vector<Set> sets_;  ///< of this round
  std::vector<Proposal> proposals_;
  int cut_ = 0;
  std::vector<Node> added_;
  std::vector<Node> touched_;
  WeakSets found_;
};

}  // namespace

WeakSets find_weak_sets(const Protograph& code, const std::vector<Bits>& cycles,
                        const Pricing& pricing, int width, double most_price) {
  return SetFinder(code, pricing, width).find(cycles, most_price);
}

std::vector<int> binding_edges(const Protograph& code, const Bits& bits) {
  std::map<std::pair<int, int>, std::vector<int>> by_check;
  for (int edge = 0; edge < std::ssize(code.circulants); ++edge) {
    const auto [row, column, shift] = code.circulants[edge];
    for (const int bit : bits) {
      if (bit / code.lifting != column) continue;
      by_check[{row, (bit + code.lifting - shift) % code.lifting}].push_back(edge);
    }
  }
  std::vector<int> edges;
  for (const auto& [check, meeting] : by_check) {
    if (meeting.size() > 1) edges.insert(edges.end(), meeting.begin(), meeting.end());
  }
  return edges;
}

void break_weak_sets(ShiftBath& bath, const Pricing& pricing, std::int64_t work, Random& random,
                     const Stop& stop) {
  // The cost is ln price + kCycleWeight ln harm: cycles stand for the sets that are not found.
  constexpr double kCycleWeight = 4;
  constexpr double kHot = 0.1;
  constexpr int kWidth = 2000;
  if (work <= 0) return;
  std::int64_t left = work;
  const auto find = [&](int width, double most) {
    WeakSets found =
        find_weak_sets(bath.block_code(), bath.cycles(width / 3), pricing, width, most);
    left -= found.work;
    stop.check(found.work);
    return found;
  };
  const auto cycle_cost = [&] { return kCycleWeight * std::log(bath.harm()); };

  WeakSets weak = find(kWidth, 1e300);
  double cost = std::log(weak.price) + cycle_cost();
  double least = cost;
  std::vector<int> best = bath.shifts();
  for (; left > 0 && !weak.sets.empty(); left -= 100'000) {
    const Bits& set = weak.sets[pick(weak.sets, &WeakSet::price, random)].bits;
    const std::vector<int> before = bath.shifts();
    if (!bath.dislodge(binding_edges(bath.block_code(), set), random)) continue;
    const double temperature = kHot * static_cast<double>(left) / static_cast<double>(work);
    const double most = std::exp(cost - temperature * std::log(uniform(random)) - cycle_cost());
    WeakSets now = find(kWidth, most);
    if (now.price > most) {
      bath.set_shifts(before);
      continue;
    }
    weak = std::move(now);
    cost = std::log(weak.price) + cycle_cost();
    if (cost < least) std::tie(least, best) = std::pair(cost, bath.shifts());
  }
  bath.set_shifts(best);
}

}  // namespace qcsweep::design
