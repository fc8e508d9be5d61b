// The search functions return true to end the whole search: with a code, or cut short.
#include "solve/smc/gamma_tree.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "solve/smc/clique.hpp"

namespace qcsweep::smc {
namespace {

// Each entry of the table costs 12 N marks, which a shallower tree does not repay.
constexpr int kColumnsForTripleTable = 7;

// Nor does a root with fewer candidates than this for each column needed. It makes do with the
// classes that the table has.
constexpr int kCandidatesForAFreshTable = 10;

// A list of more candidates than this for each column needed nearly always holds a clique.
constexpr int kShortListFactor = 4;

constexpr int kMembersAtOnce = 6;

// The end of a loop over a word's bits is mispredicted, so a few are written whether they exist or
// not.
std::span<int> list_members(const ResidueSet& set, int modulus, int* room) {
  int* end = room;
  for (int first = 0; first < modulus; first += 64) {
    std::uint64_t word = set.data()[first / 64];
    int* next = std::exchange(end, end + std::popcount(word));
    do {
      for (int k = 0; k < kMembersAtOnce; ++k, word &= word - 1)
        *next++ = first + std::countr_zero(word | std::uint64_t{1} << 63);
    } while (word != 0);
  }
  return {room, end};
}

}  // namespace

GammaTree::GammaTree(Sieve& sieve, int columns, int digits)
    : sieve_(sieve),
      columns_(columns),
      digits_(digits),
      classes_(sieve.ring()),
      candidates_(columns + 1, ResidueSet(sieve.ring().modulus())),
      spans_(digits + 1, 1),
      prefixes_(digits + 1, 0) {
  const int lifting = sieve.ring().modulus();
  for (int i = digits; i > 0; --i) spans_[i - 1] = spans_[i] * lifting;
  candidates_[0] = ResidueSet::everything(lifting);
  if (columns >= kColumnsForTripleTable && lifting <= kMaxComparedModulus) {
    excluded_.emplace(sieve.ring());
  }
}

GammaTree::Outcome GammaTree::search(std::int64_t begin, std::int64_t end,
                                     const ResidueSet* roots) {
  begin_ = begin;
  end_ = end;
  outcome_ = {{}, begin};
  if (!search_roots(roots)) outcome_.reached = spans_[0];
  return outcome_;
}

GammaTree::Step GammaTree::step_to(int y) {
  const int digit = static_cast<int>(sieve_.columns().size()) - 1;
  if (digit > digits_) return sieve_.effort().stopped() ? Step::kHalt : Step::kEnter;
  const std::int64_t position = prefixes_[digit - 1] + y * spans_[digit];
  if (position + spans_[digit] <= begin_) return Step::kSkip;
  prefixes_[digit] = position;
  outcome_.reached = std::max(begin_, position);
  const bool over = position > begin_ ? sieve_.effort().spent() : sieve_.effort().stopped();
  return over || position >= end_ ? Step::kHalt : Step::kEnter;
}

bool GammaTree::finish(std::initializer_list<int> last) {
  outcome_.gamma = sieve_.columns();
  outcome_.gamma.insert(outcome_.gamma.end(), last);
  if (!veto_ || !veto_(outcome_.gamma)) return true;
  outcome_.gamma.clear();
  return sieve_.effort().stopped();  // then the veto may be no verdict
}

bool GammaTree::search_roots(const ResidueSet* roots) {
  ResidueSet& open = candidates_[2];
  sieve_.strike(0, candidates_[0], open);
  if (!open.contains(1)) return false;
  sieve_.place(0);
  sieve_.strike(1, open, open);
  sieve_.place(1);
  roots_to_exclude_.clear();
  if (excluded_) {
    excluded_->clear();
    sieve_.exclude_triples(excluded_->rows(), excluded_->row_bytes());
  }
  // The least candidate left is the least of its class.
  for (int c = open.first(); c >= 0; c = open.first()) {
    const Step step = roots == nullptr || roots->contains(c) ? step_to(c) : Step::kSkip;
    if (step == Step::kHalt || (step == Step::kEnter && search_root(c, open))) return true;
    for (const int member : classes_.members(c)) open.erase(member);
    roots_to_exclude_.push_back(c);
  }
  return false;
}

bool GammaTree::search_root(int c, const ResidueSet& open) {
  ResidueSet& candidates = candidates_[3];
  const int need = columns_ - 3;
  if (sieve_.strike(c, open, candidates, need) < need) return false;
  candidates.keep_if(
      [&](int x) { return std::min(classes_.of(0, c, x), classes_.of(1, c, x)) >= c; });
  const int count = candidates.size();
  if (count < need) return false;
  if (excluded_ && count > kCandidatesForAFreshTable * need) {
    for (const int root : roots_to_exclude_) excluded_->insert(root);
    sieve_.effort().spend(20 * std::ssize(roots_to_exclude_) * sieve_.ring().modulus());
    roots_to_exclude_.clear();
  }
  return descend(c, candidates, count);
}

bool GammaTree::descend(int y, ResidueSet& candidates, int count) {
  if (need() == 2) {
    bool ended = false;
    candidates.for_each([&](int last) { ended = ended || finish({y, last}); });
    return ended;
  }
  const bool narrow = count <= 64 && sieve_.ring().modulus() <= kMaxComparedModulus;
  std::array<int, 64 + kMembersAtOnce> members;
  std::span<int> list;
  if (narrow) {
    list = list_members(candidates, sieve_.ring().modulus(), members.data());
    if (count <= kShortListFactor * (need() - 1)) list = in_cliques(list, need() - 1);
    if (list.empty()) return false;
  }
  sieve_.push();
  sieve_.place(y);
  if (narrow ? search_narrow(list) : search_wide(candidates, count)) return true;
  sieve_.pop();
  return false;
}

// Columns that clash now still do after one more is placed. A short list often has no clique even
// so, which spares the placing.
std::span<int> GammaTree::in_cliques(std::span<int> list, int size) {
  std::array<std::uint64_t, 64> rows;
  sieve_.compare_roughly(list, rows.data());
  if (!has_clique(rows.data(), ~std::uint64_t{0} >> (64 - list.size()), size)) return {};
  mirror(rows.data(), list.size());
  std::size_t kept = 0;
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (has_clique(rows.data(), rows[i], size - 1)) list[kept++] = list[i];
  }
  return list.first(std::cmp_less(kept, size) ? 0 : kept);
}

bool GammaTree::search_wide(ResidueSet& candidates, int count) {
  ResidueSet& next = candidates_[sieve_.columns().size() + 1];
  for (const int later = need() - 1; count > later; --count) {
    const int y = candidates.first();
    candidates.erase(y);
    const Step step = step_to(y);
    if (step == Step::kHalt) return true;
    if (step == Step::kSkip) continue;
    const int left = sieve_.strike(y, candidates, next, later);
    if (left >= later && descend(y, next, left)) return true;
  }
  return false;
}

// With at most 64 candidates, one word holds all that a candidate is compatible with.
bool GammaTree::search_narrow(std::span<const int> list) {
  std::array<std::uint64_t, 64> rows;
  sieve_.compare_roughly(list, rows.data());
  const int later = need() - 1;
  for (int i = 0; i + later < std::ssize(list); ++i) {
    std::uint64_t row = rows[i];
    if (!has_clique(rows.data(), row, later)) continue;
    const Step step = step_to(list[i]);
    if (step == Step::kHalt) return true;
    if (step == Step::kSkip) continue;
    if (!sieve_.rough_is_exact()) {
      row = sieve_.refine(list[i], list, row);
      if (!has_clique(rows.data(), row, later)) continue;
    }
    if (later == 1) {
      for (; row != 0; row &= row - 1) {
        if (finish({list[i], list[std::countr_zero(row)]})) return true;
      }
      continue;
    }

    std::array<int, 64> next;
    int* end = next.data();
    for (; row != 0; row &= row - 1) *end++ = list[std::countr_zero(row)];
    sieve_.push();
    sieve_.place(list[i]);
    if (search_narrow({next.data(), end})) return true;
    sieve_.pop();
  }
  return false;
}

}  // namespace qcsweep::smc
