#include "arena/cluster/mpi.hpp"

#include <stdexcept>

#include "arena/cluster/launcher.hpp"

#ifdef EVOMCTS_MPI
#include <mpi.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <ctime>
#include <deque>
#include <list>
#include <mutex>
#include <numeric>
#include <thread>
#include <vector>

#include "base/error.hpp"
#endif

namespace evomcts {
namespace {

#ifdef EVOMCTS_MPI

std::vector<int> starts_of(Cluster::Counts counts) {
  std::vector<int> starts(counts.size());
  std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), 0);
  return starts;
}

/// Messages move whenever one is sent or asked for. A thread of its own sees to them now and then
/// as well, while all others are deep in a search. An empty message is a rank's farewell.
class MpiCluster final : public Cluster {
 public:
  explicit MpiCluster(std::stop_source stop) : stop_(std::move(stop)) {
    int level = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &level);
    if (level < MPI_THREAD_SERIALIZED) throw std::runtime_error("this MPI does not allow threads");
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    resumed_ = std::clock();
    courier_ = std::thread([this] { carry(); });
  }

  /// Every rank hears every other's farewell, which is its last word. So no message is left under
  /// way.
  ~MpiCluster() override {
    for (int other = 0; other < size_; ++other) send(other, "");
    if (!is_dissolved_) call_the_roll(true);
    courier_.join();
    MPI_Finalize();
  }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }

  void send(int to, std::string message) override {
    const std::scoped_lock lock(mutex_);
    costs_.bytes += message.size();
    PendingSend& pending = under_way_.emplace_back(PendingSend{std::move(message)});
    MPI_Isend(pending.bytes.data(), static_cast<int>(pending.bytes.size()), MPI_BYTE, to, 0,
              MPI_COMM_WORLD, &pending.request);
  }

  std::optional<std::string> receive() override {
    const std::scoped_lock lock(mutex_);
    if (incoming_.empty()) pump();
    if (incoming_.empty()) return std::nullopt;
    std::string message = std::move(incoming_.front());
    incoming_.pop_front();
    costs_.bytes += message.size();
    return message;
  }

  void broadcast(std::span<char> bytes) override {
    together(bytes.size(), [&] {
      MPI_Bcast(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, 0, MPI_COMM_WORLD);
    });
  }

  void all_gather(std::span<char> all, Counts counts) override {
    together(2 * (all.size() - all.size() / size_), [&] {
      MPI_Allgatherv(MPI_IN_PLACE, 0, MPI_BYTE, all.data(), counts.data(), starts_of(counts).data(),
                     MPI_BYTE, MPI_COMM_WORLD);
    });
  }

  void gather(std::span<const char> own, std::span<char> all, Counts counts) override {
    together(rank_ == 0 ? all.size() - own.size() : own.size(), [&] {
      MPI_Gatherv(own.data(), counts[rank_], MPI_BYTE, all.data(), counts.data(),
                  starts_of(counts).data(), MPI_BYTE, 0, MPI_COMM_WORLD);
    });
  }

  void scatter(std::span<const char> all, std::span<char> own, Counts counts) override {
    together(rank_ == 0 ? all.size() - own.size() : own.size(), [&] {
      MPI_Scatterv(all.data(), counts.data(), starts_of(counts).data(), MPI_BYTE, own.data(),
                   counts[rank_], MPI_BYTE, 0, MPI_COMM_WORLD);
    });
  }

  void reduce_scatter(std::span<std::uint32_t> all, Counts counts) override {
    together(2 * (all.size_bytes() - all.size_bytes() / size_), [&] {
      MPI_Reduce_scatter(MPI_IN_PLACE, all.data(), counts.data(), MPI_UINT32_T, MPI_SUM,
                         MPI_COMM_WORLD);
      std::memmove(all.data() + starts_of(counts)[rank_], all.data(),
                   counts[rank_] * sizeof all[0]);
    });
  }

  [[nodiscard]] Costs costs() const override {
    const std::scoped_lock lock(mutex_);
    return costs_;
  }

 private:
  struct PendingSend {
    std::string bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  /// A collective cannot be called off, so none begins before all ranks have said that they stay.
  void together(std::size_t bytes, auto collective) {
    if (!is_dissolved_) call_the_roll(false);
    if (is_dissolved_) throw Interrupted();
    const std::scoped_lock lock(mutex_);
    collective();
    costs_.bytes += bytes;
    ++costs_.collectives;
    resumed_ = std::clock();
  }

  /// Every rank answers, either at its next collective or as it leaves.
  void call_the_roll(bool leaves) {
    using namespace std::chrono_literals;
    std::array answer{leaves ? 1.0 : 0.0,
                      static_cast<double>(std::clock() - resumed_) / CLOCKS_PER_SEC};
    // Most waits are far shorter than a sleep.
    const auto spin_until = std::chrono::steady_clock::now() + 2ms;
    MPI_Request request = MPI_REQUEST_NULL;
    std::unique_lock lock(mutex_);
    MPI_Iallreduce(MPI_IN_PLACE, answer.data(), answer.size(), MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD,
                   &request);
    for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE), done == 0; lock.lock()) {
      lock.unlock();
      if (std::chrono::steady_clock::now() < spin_until) {
        std::this_thread::yield();
      } else {
        std::this_thread::sleep_for(100us);
      }
    }
    is_dissolved_ = answer[0] > 0;
    costs_.span_seconds += answer[1];
  }

  void carry() {
    for (bool done = false; !done;) {
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
      const std::scoped_lock lock(mutex_);
      pump();
      done = farewells_ == size_ && under_way_.empty();
    }
  }

  // These two hold the lock.

  void pump() {
    // A probe that fails may have fetched what the next one finds.
    for (int misses = 0; misses < 2;) misses += take_delivery() ? 0 : 1;
    under_way_.remove_if([](PendingSend& pending) {
      int done = 0;
      MPI_Test(&pending.request, &done, MPI_STATUS_IGNORE);
      return done != 0;
    });
  }

  bool take_delivery() {
    int waiting = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &waiting, &status);
    if (waiting == 0) return false;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    std::string message(size, '\0');
    MPI_Recv(message.data(), size, MPI_BYTE, status.MPI_SOURCE, 0, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    if (message.empty()) {
      ++farewells_;
      stop_.request_stop();
    } else {
      incoming_.push_back(std::move(message));
    }
    return true;
  }

  std::stop_source stop_;
  int rank_ = 0;
  int size_ = 1;
  int farewells_ = 0;
  /// Whether a rank has answered the roll call by leaving.
  bool is_dissolved_ = false;
  /// The process's CPU time after the last collective.
  std::clock_t resumed_ = 0;
  Costs costs_;
  mutable std::mutex mutex_;
  std::list<PendingSend> under_way_;
  std::deque<std::string> incoming_;
  std::thread courier_;
};

#endif

}  // namespace

std::unique_ptr<Cluster> join_mpi([[maybe_unused]] const std::stop_source& stop) {
  // Starting MPI takes time and sockets, so a process on its own does not.
  const Launcher launcher = Launcher::detect();
  if (launcher.tasks <= 1) return nullptr;
#ifdef EVOMCTS_MPI
  if (!launcher.connects) {
    launcher.refuse(
        "srun has no MPI plug-in loaded, so they cannot find each other. Use srun --mpi=pmix (see "
        "srun --mpi=list), or mpirun");
  }
  auto cluster = std::make_unique<MpiCluster>(stop);
  if (cluster->size() > 1) return cluster;
  cluster.reset();
  launcher.refuse(
      "the launcher belongs to another MPI than this program was built with, so they cannot find "
      "each other. Use the mpirun of that MPI, or srun --mpi=pmix, or build the program with the "
      "launcher's MPI");
#else
  launcher.refuse(
      "this build has no MPI, so it cannot share a job with other ranks. Install libopenmpi-dev "
      "and build it again");
#endif
}

}  // namespace evomcts
