// Whether a full matrix of three rows has a word of weight 22 or less.
//
// Join the bits of a word in pairs at their checks, and it becomes a cubic graph. No cubic graph of
// fewer than 24 vertices has girth 7, so the search starts from each cycle of up to six bits. The
// unsatisfied checks of the part placed are its "stubs". It grows by "ears": paths of new bits from
// one stub to another. Each ear closes a cycle, which only one path in about N does, so the tree is
// far narrower than that of a search that adds bit after bit.
//
// Ears are tried from the shortest up, and each is ruled out once it has been tried. The longer the
// ears that remain, the more bits the rest of the word needs, and the search turns back when those
// pass the weight. They are counted by their ends, of which a bit has three, one in each check.
#include <array>
#include <bit>
#include <cstdint>

#include "qcsweep/solve/distance/enumerator.hpp"
#include "qcsweep/solve/distance/first_bounds.hpp"
#include "solve/distance/pair_classes.hpp"

namespace qcsweep::distance {
namespace {

class EarSearch final : public Enumerator {
 public:
  EarSearch(const Protograph& code, int max_weight)
      : lifting_(code.lifting),
        columns_(code.columns),
        max_weight_(max_weight / 2 * 2),
        shifts_(three_rows(code)),
        classes_(shifts_, lifting_, multipliers_may_pay(code, max_weight)),
        short_ears_(std::size_t{9} * lifting_),
        sketches_(short_ears_.size()) {
    for (int from = 0; from < 3; ++from) {
      for (int to = 0; to < 3; ++to) {
        for (int k = 0; k < columns_; ++k)
          steps_[from][to][k] = minus(shifts_[from][k], shifts_[to][k]);
      }
    }
    for (int row = 0; row < 3; ++row) {
      for (int column = 0; column < columns_; ++column) tabulate({row, 0, column});
    }
  }

 private:
  static constexpr int kLongestStart = 6;
  /// Stubs multiply only while they need few bits, so there are at most nine.
  static constexpr int kSlots = 12;
  static constexpr std::int64_t kWorkOfANode = 600;

  // The ends that a stub needs for itself, by the shortest ear that it may have. With none of one
  // bit, it has a first bit of its own. That has two more checks, and each leads either to the
  // first bit of another stub, or to an end of a second bit. With no ear of three bits, those two
  // second bits are its own too.
  static constexpr int kEndsWithoutTwo = 5;
  static constexpr int kEndsWithoutThree = 9;
  /// Without a "claw", which is a second bit that three stubs share, each has two half bits.
  static constexpr int kEndsWithoutClaw = 6;

  /// A check, and the block column of a bit in it.
  struct Stub {
    int row;
    int check;
    int column;
  };

  /// A bit, as the check at which a path enters it and the block row at which it leaves.
  struct Bit {
    Stub entry;
    int exit;
  };

  /// The first columns of the ears between two checks.
  struct ShortEars {
    ColumnSet one = 0;
    std::array<ColumnSet, 2> two{};  ///< by the side at which they leave the first bit
  };

  /// The same in brief, as seen from one check and in the upper half from the other: 16 bits for
  /// each side, with the columns taken mod 15, and kNear for an ear of one bit or none.
  using Sketch = std::uint64_t;
  static constexpr std::uint32_t kNear = 1U << 15;

  struct Node {
    int size = 0;       ///< bits placed
    unsigned open = 0;  ///< the slots that hold a stub
    std::array<Stub, kSlots> stubs;
    /// No ear between two stubs has fewer bits than this.
    std::array<std::array<std::int8_t, kSlots>, kSlots> least;

    void set_least(int i, int j, int bits) {
      least[i][j] = least[j][i] = static_cast<std::int8_t>(std::max(bits, 0));
    }
  };

  /// Numbers the children of a node, so that a search can pause and go on.
  struct Children {
    int depth;
    Cursor::Branches wanted;
    int next = 0;
  };

  template <class Visit>
  static void for_each(std::uint64_t set, Visit visit) {
    for (; set != 0; set &= set - 1) visit(std::countr_zero(set));
  }
  static unsigned after(unsigned slots, int slot) { return slots & ~1U << slot; }
  static int row_at(int row, int side) {
    return side == 0 ? (row == 0 ? 1 : 0) : (row == 2 ? 1 : 2);
  }

  [[nodiscard]] int minus(int a, int b) const { return a - b + (a < b ? lifting_ : 0); }

  /// The check in `row` of the bit that `entry` names.
  [[nodiscard]] Stub across(const Stub& entry, int row) const {
    return {row, minus(entry.check, steps_[row][entry.row][entry.column]), entry.column};
  }

  [[nodiscard]] std::size_t place_of(const Stub& from, const Stub& to) const {
    return (3 * from.row + to.row) * lifting_ + minus(to.check, from.check);
  }

  void sketch(const Stub& from, const Stub& to, Sketch bits) {
    sketches_[place_of(from, to)] |= bits;
    sketches_[place_of(to, from)] |= bits << 32;
  }

  void tabulate(const Stub& first) {
    sketch(first, first, kNear);
    for (int side = 0; side < 2; ++side) {
      const Stub middle = across(first, row_at(first.row, side));
      short_ears_[place_of(first, middle)].one |= only(first.column);
      sketch(first, middle, kNear);
      for (int column = 0; column < columns_; ++column) {
        for (int last = 0; last < 2 && column != first.column; ++last) {
          const Stub end = across({middle.row, middle.check, column}, row_at(middle.row, last));
          short_ears_[place_of(first, end)].two[side] |= only(first.column);
          sketch(first, end, only(16 * side + first.column % 15));
        }
      }
    }
  }

  /// Writes each ear of `length` bits into `bits_` from `at` on, and calls `visit`. Neighbours in
  /// it keep to `partners`.
  template <class Visit>
  void for_each_ear(const Stub& from, const Stub& to, int length, int at, const Partners& partners,
                    const Visit& visit) {
    const ColumnSet allowed = partners[from.row][from.column];
    if (length == 0) {
      if (from.row == to.row && from.check == to.check && (allowed & only(to.column)) != 0) visit();
      return;
    }
    const ShortEars& ears = short_ears_[place_of(from, to)];
    for (int side = 0; side < 2; ++side) {
      const int exit = row_at(from.row, side);
      if (length == 1 && exit != to.row) continue;
      const ColumnSet columns = length == 1 ? ears.one : length == 2 ? ears.two[side] : allowed;
      for_each(columns & allowed, [&](int column) {
        if (cursor_->halted()) return;
        bits_[at] = {{from.row, from.check, column}, exit};
        for_each_ear(across(bits_[at].entry, exit), to, length - 1, at + 1, partners, visit);
      });
    }
  }

  bool takes(Children& children) {
    const int child = children.next++;
    if (child < children.wanted.first || child > children.wanted.last || cursor_->halted()) {
      return false;
    }
    cursor_->take(children.depth, child);
    return true;
  }

  /// A word is met from each of its shortest cycles, and a cycle from its least class of pairs.
  void run() override {
    cursor_->prepare(2 * max_weight_ + 2, kWorkOfANode);
    any_ = classes_.partners(0);
    Children starts{0, cursor_->enter(0)};
    // Moore's bound for the girths 3 to 6.
    constexpr std::array kLeastWeight{0, 0, 0, 4, 6, 10, 14};
    // Most light words of symmetric codes have girth 6.
    for (girth_ = kLongestStart; girth_ >= 3; --girth_) {
      for (int row = 0; row < 3 && kLeastWeight[girth_] <= max_weight_; ++row) {
        for (int a = 0; a < columns_; ++a) {
          for (int b = a + 1; b < columns_; ++b) {
            if (classes_.class_of(row, a, b) == classes_.index(row, a, b) && takes(starts))
              start_from(row, a, b);
          }
        }
      }
    }
  }

  void start_from(int row, int a, int b) {
    cursor_->spend(columns_);
    const Partners later = classes_.partners(classes_.index(row, a, b));
    Children sides{1, cursor_->enter(1)};
    for (int side = 0; side < 2; ++side) {
      if (!takes(sides)) continue;
      Children cycles{2, cursor_->enter(2)};
      bits_[0] = {{row, 0, a}, row_at(row, side)};
      for (int last = 0; last < 2; ++last) {
        const Stub end = across({row, 0, b}, row_at(row, last));
        bits_[girth_ - 1] = {end, row};
        for_each_ear(across(bits_[0].entry, bits_[0].exit), end, girth_ - 2, 1, later, [&] {
          if (takes(cycles)) search_cycle();
        });
      }
    }
  }

  [[nodiscard]] Stub stub_of(const Bit& bit) const {
    return across(bit.entry, 3 - bit.entry.row - bit.exit);
  }

  void search_cycle() {
    Node node{girth_, (1U << girth_) - 1, {}, {}};
    for_each(node.open, [&](int i) {
      node.stubs[i] = stub_of(bits_[i]);
      for_each(after(node.open, i),
               [&](int j) { node.set_least(i, j, std::max(j - i, girth_ - (j - i)) - 1); });
    });
    search(node, 3);
  }

  /// Goes on with the ear that `bits_` holds after the node's own. Its bits and a later ear from
  /// one of them would make an ear of this node, which is how `least` is handed down.
  void add_ear(const Node& node, Children& children, int from, int to, int length) {
    if (!takes(children)) return;
    Node child = node;
    child.size += length;
    const unsigned kept = child.open ^= 1U << from | 1U << to;
    std::array<int, 3> slots{};
    for (int k = 0; k < length; ++k) {
      const int slot = slots[k] = std::countr_one(child.open);
      child.open |= 1U << slot;
      child.stubs[slot] = stub_of(bits_[node.size + k]);
      for_each(kept, [&](int other) {
        child.set_least(
            slot, other,
            std::max(node.least[from][other] - k - 1, node.least[to][other] - length + k));
      });
      for (int earlier = 0; earlier < k; ++earlier)
        child.set_least(slot, slots[earlier], girth_ - (k - earlier + 1));
    }
    search(child, children.depth + 1);
  }

  void try_ears(Node& node, Children& children, int from, int to, int length) {
    if (node.least[from][to] > length) return;
    for_each_ear(node.stubs[from], node.stubs[to], length, node.size, any_,
                 [&] { add_ear(node, children, from, to, length); });
    node.set_least(from, to, length + 1);
  }

  void search(Node& node, int depth) {
    if (node.open == 0) return report_word(node.size);
    const int ends = 3 * (max_weight_ - node.size);
    const int stubs = std::popcount(node.open);
    Children children{depth, cursor_->enter(depth)};
    if (!try_short_ears(node, children, ends)) return;
    if (kEndsWithoutClaw * stubs > ends) return try_claws(node, children);
    // The stubs of the latest bit have had the fewest ears ruled out.
    for (unsigned rest = node.open; rest != 0;) {
      if (kEndsWithoutThree * stubs - (kEndsWithoutThree - kEndsWithoutTwo) * std::popcount(rest) >
          ends)
        return;
      const int from = std::bit_width(rest) - 1;
      rest ^= 1U << from;
      for_each(rest, [&](int to) { try_ears(node, children, from, to, 3); });
    }
    if (kEndsWithoutThree * stubs <= ends) try_single_bits(node, children);
  }

  /// What the sketches say of a node. Most nodes end with this, so it does without branches.
  struct Survey {
    unsigned near = 0;  ///< the slots that may have an ear of one bit or none
    int needed = 0;     ///< ends, without those ears
    int best = -1;      ///< the slot that saves the most ends by ears of two bits, if any does
  };

  [[nodiscard]] Survey survey_of(const Node& node) const {
    constexpr Sketch kTwos = ~(kNear | Sketch{kNear} << 32);
    static constexpr std::array<Sketch, kLongestStart + 1> kByLeast{~Sketch{0}, ~Sketch{0}, kTwos};
    std::array<int, kSlots> slots;
    std::array<int, kSlots> checks;
    std::array<int, kSlots> rows;
    std::array<std::uint32_t, kSlots> seen{};
    int count = 0;
    for_each(node.open, [&](int slot) {
      const Stub& from = node.stubs[slot];
      const Sketch* sketches = &sketches_[std::size_t{3} * from.row * lifting_];
      Sketch own = 0;
      for (int k = 0; k < count; ++k) {
        const Sketch sketch =
            sketches[rows[k] + minus(checks[k], from.check)] & kByLeast[node.least[slot][slots[k]]];
        own |= sketch;
        seen[k] |= sketch >> 32;
      }
      slots[count] = slot;
      checks[count] = from.check;
      rows[count] = from.row * lifting_;
      seen[count++] = static_cast<std::uint32_t>(own);
    });
    Survey survey;
    int best = 0;
    for (int k = 0; k < count; ++k) {
      const int saving = static_cast<int>((seen[k] & ~kNear) != 0) +
                         static_cast<int>((seen[k] & seen[k] >> 16) != 0);
      survey.near |= static_cast<unsigned>((seen[k] & kNear) != 0) << slots[k];
      survey.needed += kEndsWithoutTwo - saving;
      best = std::max(best, saving * 16 + slots[k]);
    }
    survey.best = best < 16 ? -1 : best % 16;
    return survey;
  }

  static void rule_out_below(Node& node, std::int8_t length) {
    for (auto& row : node.least) {
      for (std::int8_t& bits : row) bits = std::max(bits, length);
    }
  }

  /// Those of up to two bits. Returns whether a word is possible without them.
  bool try_short_ears(Node& node, Children& children, int ends) {
    Survey survey = survey_of(node);
    for_each(survey.near, [&](int from) {
      for_each(after(survey.near, from), [&](int to) {
        try_ears(node, children, from, to, 0);
        if (ends > 0) try_ears(node, children, from, to, 1);
      });
    });
    if (survey.needed > ends) return false;
    rule_out_below(node, 2);
    for (; survey.needed <= ends && survey.best >= 0; survey = survey_of(node)) {
      for_each(node.open ^ 1U << survey.best,
               [&](int to) { try_ears(node, children, survey.best, to, 2); });
    }
    rule_out_below(node, 3);
    return survey.needed <= ends;
  }

  /// The columns of the bits in a check that lead, at each side, to the first bit of one of
  /// `slots`.
  [[nodiscard]] std::array<ColumnSet, 2> leading_to(const Node& node, const Stub& from,
                                                    unsigned slots) const {
    std::array<ColumnSet, 2> columns{};
    for_each(slots, [&](int slot) {
      const ShortEars& ears = short_ears_[place_of(from, node.stubs[slot])];
      for (int side = 0; side < 2; ++side) columns[side] |= ears.two[side] & ~only(from.column);
    });
    return columns;
  }

  /// Places two arms of each claw as an ear. The child finds the third.
  void try_claws(const Node& node, Children& children) {
    for_each(node.open, [&](int i) {
      const Stub& from = node.stubs[i];
      const unsigned later = after(node.open, i);
      if (std::popcount(later) < 2) return;
      cursor_->spend(columns_ / 4);
      for (int side = 0; side < 2; ++side) {
        for_each(any_[from.row][from.column], [&](int column) {
          const Bit first{{from.row, from.check, column}, row_at(from.row, side)};
          const Stub middle = across(first.entry, first.exit);
          const auto [one, other] = leading_to(node, middle, later);
          for_each(one & other, [&](int centre) {
            bits_[node.size] = first;
            const Bit second{{middle.row, middle.check, centre}, row_at(middle.row, 0)};
            bits_[node.size + 1] = second;
            for_each(later, [&](int j) {
              for_each_ear(across(second.entry, second.exit), node.stubs[j], 1, node.size + 2, any_,
                           [&] { add_ear(node, children, i, j, 3); });
            });
          });
        });
      }
    });
  }

  /// With few stubs and many bits left, all ears may be long.
  void try_single_bits(const Node& node, Children& children) {
    const int from = std::bit_width(node.open) - 1;
    const std::array slots{from, std::countr_one(node.open)};
    const Stub& stub = node.stubs[from];
    for_each(any_[stub.row][stub.column], [&](int column) {
      if (!takes(children)) return;
      Node child = node;
      bits_[child.size++].entry = {stub.row, stub.check, column};
      child.open |= 1U << slots[1];
      for (int side = 0; side < 2; ++side) {
        child.stubs[slots[side]] = across(bits_[node.size].entry, row_at(stub.row, side));
        for_each(node.open ^ 1U << from, [&](int other) {
          child.set_least(slots[side], other, node.least[from][other] - 1);
        });
      }
      child.set_least(slots[0], slots[1], girth_ - 1);
      search(child, children.depth + 1);
    });
  }

  /// The search does not look for bits placed twice. They cancel, and a word is left, or nothing.
  void report_word(int size) {
    Word word;
    for (int i = 0; i < size; ++i) {
      const auto [row, check, column] = bits_[i].entry;
      const int bit = column * lifting_ + (check + shifts_[row][column]) % lifting_;
      if (std::erase(word, bit) == 0) word.push_back(bit);
    }
    if (!word.empty()) report(std::move(word), 0, 0);
  }

  int lifting_;
  int columns_;
  int max_weight_;
  ThreeRows shifts_;
  PairClasses classes_;
  std::array<std::array<std::array<int, 64>, 3>, 3> steps_{};  ///< by two rows and a column
  std::vector<ShortEars> short_ears_;  ///< by the rows of two checks, and their difference
  std::vector<Sketch> sketches_;       ///< likewise

  Partners any_{};
  int girth_ = 0;  ///< of the words sought, in bits
  std::array<Bit, kMaxEarWeight> bits_{};
};

}  // namespace

// With fewer columns the trails' cheaper nodes win, and below girth 10 short ears are everywhere.
bool ears_pay(const Protograph& code, int max_weight) {
  constexpr int kLeastColumns = 9;
  constexpr int kTreeOfGirth10 = 10;
  return suits_trails(code) && code.columns >= kLeastColumns && max_weight <= kMaxEarWeight &&
         code.lifting <= kMaxEarLifting && tree_bound(code) >= kTreeOfGirth10;
}

std::unique_ptr<Enumerator> make_ear_search(const Protograph& code, int max_weight) {
  return std::make_unique<EarSearch>(code, max_weight);
}

}  // namespace qcsweep::distance
