#include "methods/smooth/blocks.h"

#include "methods/method.h"
#include "methods/smooth/settle.h"
#include "solver/parallel.h"

namespace hodos {
namespace {

/// Few enough to stay in the cache, and many beside the spans that are solved twice.
constexpr std::size_t block_spans = 250;

class Blocks {
 public:
  Blocks(const Route& route, Strands start)
      : route_(route), count_(route.spans.size()), strands_(std::move(start)) {
    if (route.shared_length || count_ < 2 * block_spans) return;
    may_cut_.assign(count_ + 1, true);
    for (std::size_t i = 0; i < count_; ++i) {
      for (std::size_t k = 1; k < route.spans[i].leg_spans; ++k) may_cut_[i + k] = false;
    }
    const std::size_t blocks = count_ / (2 * block_spans) * 2;
    cuts_.push_back(0);
    for (std::size_t b = 1; b < blocks; ++b) {
      std::size_t cut = b * count_ / blocks;
      if (cut < cuts_.back() + block_spans / 2) continue;
      while (!may_cut_[cut]) ++cut;
      if (cut + block_spans / 2 < count_) cuts_.push_back(cut);
    }
  }

  Result<Strands> run(const Progress& progress) {
    if (cuts_.size() < 2) {
      double left = 1;
      return settle(route_, std::move(strands_),
                    [&] { return proceed(progress, 1 - (left *= 0.97)); });
    }
    clamps_.resize(cuts_.size());
    std::vector<Strands> around(cuts_.size());
    constexpr double first_part = 0.15;
    auto failure = run_in_parallel(
        cuts_.size(),
        [&](std::size_t b, const auto& go_on) { return fix_cut(b, around[b], go_on); },
        [&](double fraction) { return proceed(progress, first_part * fraction); });
    if (failure) return *failure;
    for (std::size_t b = 0; b < cuts_.size(); ++b) {
      const std::size_t first = cuts_[b] + count_ - around[b].size() / 2;
      for (std::size_t k = 0; k < around[b].size(); ++k)
        strands_[(first + k) % count_] = std::move(around[b][k]);
    }
    failure = run_in_parallel(
        cuts_.size(), [&](std::size_t b, const auto& go_on) { return solve_block(b, go_on); },
        [&](double fraction) {
          return proceed(progress, first_part + (1 - first_part) * fraction);
        });
    if (failure) return *failure;
    return std::move(strands_);
  }

 private:
  Strands strands_in(SpanRange range) const {
    Strands part;
    part.reserve(range.count);
    for (std::size_t k = 0; k < range.count; ++k)
      part.push_back(strands_[(range.first + k) % count_]);
    return part;
  }

  /// Sets the clamp at a cut, and hands back the strands next to it, as many on either side.
  std::optional<Failure> fix_cut(std::size_t b, Strands& around,
                                 const std::function<bool()>& go_on) {
    const std::size_t cut = cuts_[b];
    if (!route_.spans[cut].joined) return std::nullopt;
    std::size_t behind = reach_of_a_pin, ahead = reach_of_a_pin;
    while (!may_cut_[(cut + count_ - behind) % count_]) ++behind;
    while (!may_cut_[cut + ahead]) ++ahead;
    const SpanRange range{(cut + count_ - behind) % count_, behind + ahead};
    const Result<Strands> solved = settle(route_.slice(range), strands_in(range), go_on);
    if (!solved) return solved.failure();
    const auto middle = solved->begin() + static_cast<std::ptrdiff_t>(behind);
    const Triple a = middle->bezier(0);
    const Segment first(Vec3::Zero(), a[0], a[1], a[2]);
    clamps_[b] = {route_.spans[cut].start.tangent.value_or(first.tangent(0)),
                  first.curvature_vector(0) / middle->shares[0]};
    around.assign(middle - reach_of_a_pin / 2, middle + reach_of_a_pin / 2);
    return std::nullopt;
  }

  std::optional<Failure> solve_block(std::size_t b, const std::function<bool()>& go_on) {
    const std::size_t next = (b + 1) % cuts_.size();
    const SpanRange range{cuts_[b], (next == 0 ? count_ : cuts_[next]) - cuts_[b]};
    Route part = route_.slice(range);
    if (clamps_[b].tangent) part.spans.front().start = clamps_[b];
    if (clamps_[next].tangent) part.spans.back().end = clamps_[next];
    Result<Strands> solved = settle(part, strands_in(range), go_on);
    if (!solved) return solved.failure();
    std::move(solved->begin(), solved->end(),
              strands_.begin() + static_cast<std::ptrdiff_t>(range.first));
    return std::nullopt;
  }

  const Route& route_;
  std::size_t count_;
  Strands strands_;
  /// Before each span, and after the last: no leg passes there.
  std::vector<bool> may_cut_;
  std::vector<std::size_t> cuts_;
  std::vector<Route::End> clamps_;
};

}  // namespace

Result<Strands> settle_in_blocks(const Route& route, Strands start, const Progress& progress) {
  return Blocks(route, std::move(start)).run(progress);
}

}  // namespace hodos
