/* A controller: the rules by which the cells agree on each step's moves. */
#ifndef UPBS_SIM_CONTROLLER_H
#define UPBS_SIM_CONTROLLER_H

#include "sim/feeder.h"
#include "sim/mesh.h"

typedef struct {
    /* STATUS_INVALID, with the reason, for a layout of B and V cells that it cannot serve.
     * NULL if it serves them all. */
    Status (*check)(const Layout *layout, Error *error);

    /* Lets new loads in and leaves every node's intent settled. It moves nothing. */
    void (*negotiate)(Mesh *mesh, Feeder *feeder);
} Controller;

extern const Controller SACRIFICE_CONTROLLER;
extern const Controller LOSSLESS_CONTROLLER;

const Controller *controller_get(ControllerKind kind);

#endif
