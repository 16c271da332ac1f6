/**
 * What a sign-in does next. {@link org.amrbroker.core.planner.Planner} is the way in, and gives one {@code Step}.
 *
 * <p>Say that a client needs {@code otp} and would like {@code face}. It may use the identity issuer {@code staff}
 * ({@code pwd}) and the factors {@code codes} ({@code otp}) and {@code kiosk} ({@code face}).
 *
 * <ol>
 *   <li>{@code Goals} turns the request into a mandatory {@code Goal} for {@code otp} and a voluntary one for
 *       {@code face}. {@code Coverage} grades each need: by the evidence so far, and by what {@code MethodIndex} says that
 *       each candidate issuer can do.
 *   <li>Nobody is signed in, so {@code NextHop} asks {@code FirstHop}. {@code Feasibility} finds that the route
 *       {@code staff, codes} meets what is mandatory, and {@code Search} improves it to {@code staff, codes, kiosk}.
 *   <li>{@code HopOrder} reads the order and the {@code WantedMethods} off that route. The step is to visit {@code staff}.
 *   <li>After each hop all this is done again. If {@code kiosk} fails, what is mandatory is still met, so no hop is left
 *       and {@code Planner} issues, or first asks for consent. If {@code codes} fails, it refuses, in the words of
 *       {@code UnmetReasons}.
 * </ol>
 */
@NullMarked
package org.amrbroker.core.planner;

import org.jspecify.annotations.NullMarked;
