package org.exitwave.sim.input;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a type that programs may rely on: its methods keep working in every later release. Anything without this mark
 * is public only so that Exitwave's own modules can reach it. The constructors of records are never API, because a
 * release may add a key; start from a factory method and use {@link Setting#with}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface PublicApi {}
