#include "arena/cluster/mpi.hpp"

#include <cstdlib>

#include "base/error.hpp"

#ifdef EVOMCTS_MPI
#include <mpi.h>

#include <atomic>
#include <deque>
#include <list>
#include <mutex>
#include <thread>
#endif

namespace evomcts {
namespace {

/// Starting MPI takes time and sockets, so a process on its own does not.
bool has_fellow_ranks() {
  const auto says_several = [](const char* variable) {
    const char* size = std::getenv(variable);
    return size != nullptr && std::atoi(size) > 1;
  };
  return says_several("OMPI_COMM_WORLD_SIZE") || says_several("PMI_SIZE") ||
         (std::getenv("PMIX_RANK") != nullptr && says_several("SLURM_STEP_NUM_TASKS"));
}

#ifdef EVOMCTS_MPI

/// A thread of its own moves the messages, so that they travel while all others play. An empty one
/// is a rank's farewell.
class MpiCluster final : public Cluster {
 public:
  explicit MpiCluster(std::stop_source stop) : stop_(std::move(stop)) {
    int level = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &level);
    if (level < MPI_THREAD_SERIALIZED) throw std::runtime_error("this MPI does not allow threads");
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    courier_ = std::thread([this] { carry(); });
  }

  /// Every rank hears every other's farewell, which is its last word. So no message is left under
  /// way.
  ~MpiCluster() override {
    for (int other = 0; other < size_; ++other) send(other, "");
    courier_.join();
    MPI_Finalize();
  }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }

  void send(int to, std::string message) override {
    const std::scoped_lock lock(mutex_);
    bytes_ += message.size();
    outgoing_.push_back({to, std::move(message)});
  }

  std::optional<std::string> receive() override {
    const std::scoped_lock lock(mutex_);
    if (incoming_.empty()) return std::nullopt;
    std::string message = std::move(incoming_.front());
    incoming_.pop_front();
    bytes_ += message.size();
    return message;
  }

  [[nodiscard]] std::uint64_t traffic() const override { return bytes_; }

 private:
  struct Parcel {
    int to;
    std::string bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  void carry() {
    std::list<Parcel> under_way;
    while (farewells_ < size_ || !under_way.empty()) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
      while (take_delivery()) {
      }
      const std::scoped_lock lock(mutex_);
      for (Parcel& parcel : outgoing_) {
        MPI_Isend(parcel.bytes.data(), static_cast<int>(parcel.bytes.size()), MPI_BYTE, parcel.to,
                  0, MPI_COMM_WORLD, &parcel.request);
      }
      under_way.splice(under_way.end(), outgoing_);
      under_way.remove_if([](Parcel& parcel) {
        int done = 0;
        MPI_Test(&parcel.request, &done, MPI_STATUS_IGNORE);
        return done != 0;
      });
    }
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
      const std::scoped_lock lock(mutex_);
      incoming_.push_back(std::move(message));
    }
    return true;
  }

  std::stop_source stop_;
  int rank_ = 0;
  int size_ = 1;
  int farewells_ = 0;
  std::atomic<std::uint64_t> bytes_ = 0;
  std::mutex mutex_;
  std::list<Parcel> outgoing_;
  std::deque<std::string> incoming_;
  std::thread courier_;
};

#endif

}  // namespace

std::unique_ptr<Cluster> join_mpi([[maybe_unused]] const std::stop_source& stop) {
  if (!has_fellow_ranks()) return nullptr;
#ifdef EVOMCTS_MPI
  return std::make_unique<MpiCluster>(stop);
#else
  throw InputError(
      "this build has no MPI, so it cannot share a job with other ranks; install libopenmpi-dev "
      "and build it again");
#endif
}

}  // namespace evomcts
