/* A backbone in C: ties between well-connected nodes.
 *
 *     cc -shared -fPIC -I ../include example.c -o libbackbone_hubs.so
 */
#include "netspine.h"

static uint32_t degree(const netspine_request *request, uint32_t node) {
    return request->offsets[node + 1] - request->offsets[node];
}

static int32_t score(const void *state, const netspine_request *request, double *scores) {
    (void)state;
    /* The last field that is used here, so that every host that has it will do. */
    NETSPINE_REQUIRE(request, advance);
    int by_larger = request->values[0] == 1;
    for (uint64_t edge = 0; edge < request->edge_count; edge++) {
        if (request->is_cancelled(request->host)) return NETSPINE_STATUS_CANCELLED;
        request->advance(request->host, (double)edge / (double)request->edge_count);
        uint32_t a = degree(request, request->edges[2 * edge]);
        uint32_t b = degree(request, request->edges[2 * edge + 1]);
        scores[edge] = (a > b) == by_larger ? a : b;
    }
    return NETSPINE_STATUS_OK;
}

static const netspine_parameter end = {
    .size = sizeof end,
    .kind = NETSPINE_KIND_CHOICE,
    .name = "end",
    .help = "Which end's degree is the score",
    .choices = "smaller,larger",
};
static const netspine_parameter *const parameters[] = {&end};

static const netspine_backbone hubs = {
    .size = sizeof hubs,
    .flags = NETSPINE_FLAG_IGNORES_SEED,
    .name = "hubs",
    .summary = "Edges between well-connected nodes",
    .cut = "fraction=0.3",
    .order = NETSPINE_ORDER_HIGH,
    .parameter_count = 1,
    .parameters = parameters,
    .score = score,
};
static const netspine_backbone *const backbones[] = {&hubs};

/* With named fields, those that a later header appends are zero. */
static const netspine_plugin plugin = {
    .abi_version = NETSPINE_ABI_VERSION,
    .size = sizeof plugin,
    .backbone_count = 1,
    .backbones = backbones,
};

NETSPINE_EXPORT const netspine_plugin *netspine_plugin_hubs(void) { return &plugin; }
