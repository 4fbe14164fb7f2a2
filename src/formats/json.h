/* Jansson, with automatic clean-up and the few conveniences that it lacks. */
#pragma once

#include <glib.h>
#include <jansson.h>
#include <math.h>
#include <stdint.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

/* JSON has no NaN or infinity: they become null, and null reads back as `otherwise`. */
static inline json_t *cbw_json_number(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

/* A whole number, unless it is too large to be exact. */
static inline json_t *cbw_json_count(double count) {
    return count < 0x1p53 ? json_integer((json_int_t)count) : cbw_json_number(count);
}

/* UINT64_MAX stands for none. */
static inline json_t *cbw_json_size(uint64_t size) {
    return size == UINT64_MAX ? json_null() : json_integer((json_int_t)size);
}

static inline double cbw_json_get_number(const json_t *object, const char *key, double otherwise) {
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : otherwise;
}

/* "" for anything but a string. */
static inline const char *cbw_json_text(const json_t *value) {
    return json_is_string(value) ? json_string_value(value) : "";
}
#define cbw_json_get_text(object, key) cbw_json_text(json_object_get(object, key))

/* A new array or object, stored under `key` in its parent, which owns it. */
static inline json_t *cbw_json_child(json_t *parent, const char *key, json_t *child) {
    json_object_set_new(parent, key, child);
    return child;
}

/* Appends to the array under `key`, which is made if need be. */
static inline json_t *cbw_json_append(json_t *parent, const char *key, json_t *item) {
    json_t *list = json_object_get(parent, key);
    json_array_append_new(list ? list : cbw_json_child(parent, key, json_array()), item);
    return item;
}

/* Adds keys to an object, from the arguments of json_pack. */
#define cbw_json_put(object, ...) json_object_update_new(object, json_pack(__VA_ARGS__))
