/* ---- Memory ---- */
#pragma once

#include "host.h"

/* Blocks that are all released together. */
typedef struct {
  /* Each block begins with the address of the one before. */
  void** last;
  /* An exported player takes all that it may need when it is made, and is then sealed. */
  bool sealed, failed;
} Memory;

/* A cache line, which suits any type and any vector. */
enum { Alignment = 64 };

/* NULL if there is no room. */
static inline void* take_raw(Memory* memory, size_t count, size_t size) {
  if (memory->sealed) return NULL;
  const bool fits = count < SIZE_MAX / 2 / size;
  void** block = fits ? (void**)reallocate(NULL, sizeof *block + Alignment + count * size) : NULL;
  if (block == NULL) {
    memory->failed = true;
    return NULL;
  }
  *block = (void*)memory->last;
  memory->last = block;
  return (char*)(block + 1) + (0 - (uintptr_t)(block + 1)) % Alignment;
}

static inline void* take_zeroed(Memory* memory, size_t count, size_t size) {
  void* items = take_raw(memory, count, size);
  return items != NULL ? memset(items, 0, count * size) : NULL;
}

#define TAKE(memory, count, Type) ((Type*)take_zeroed(memory, count, sizeof(Type)))

static inline void release_memory(Memory memory) {
  while (memory.last != NULL) {
    void** earlier = (void**)*memory.last;
    free((void*)memory.last);
    memory.last = earlier;
  }
}

/* `array` is the address of a pointer to `room` items. */
static inline bool enlarge(Memory* memory, void* array, uint32_t* room, uint32_t count,
                           size_t size) {
  const uint32_t wanted = count < 2 * *room + 16 ? 2 * *room + 16 : count;
  void *before = NULL, *after = take_zeroed(memory, wanted, size);
  if (after == NULL) return false;
  memcpy((void*)&before, array, sizeof before);
  if (*room > 0) memcpy(after, before, *room * size);
  memcpy(array, (void*)&after, sizeof after);
  *room = wanted;
  return true;
}

/* Whether the array holds so many items, or can be made to. That may move it. */
#define RESERVE(memory, array, room, count) \
  ((count) <= (room) || enlarge(memory, (void*)&(array), &(room), count, sizeof *(array)))
