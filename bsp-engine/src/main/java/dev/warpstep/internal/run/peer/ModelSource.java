package dev.warpstep.internal.run.peer;

import com.google.common.base.CaseFormat;
import com.google.common.base.Throwables;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.inspection.StateGuard;
import dev.warpstep.internal.model.parameter.LoadedFile;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A model's name and the way to construct it.
 *
 * @param type its class, unless a function builds it
 */
public record ModelSource(
    String name, Function<Setup, Model> factory, @Nullable Class<? extends Model> type) {
  /** Takes a model from its class. */
  public static ModelSource of(Class<? extends Model> type) {
    String name = CaseFormat.UPPER_CAMEL.to(CaseFormat.LOWER_HYPHEN, type.getSimpleName());
    try {
      Constructor<? extends Model> constructor = type.getConstructor(Setup.class);
      constructor.trySetAccessible();
      return new ModelSource(name, setup -> construct(constructor, setup), type);
    } catch (NoSuchMethodException e) {
      throw new InvalidInputException(
          "The model " + type.getName() + " needs a public constructor that takes a Setup.", e);
    }
  }

  /** Constructs the model, and guards it against state outside the engine. */
  public Definition define(Map<String, String> parameters, Map<String, LoadedFile> files) {
    return StateGuard.unlessWarpsteps(Definition.of(factory, parameters, files));
  }

  /** Returns the class that a cluster's tasks construct. */
  public Class<? extends Model> travellingType() {
    if (type == null) {
      throw new InvalidInputException(
          "A model that a function builds cannot travel to a cluster; give its class instead.");
    }
    return type;
  }

  public void write(Frame frame) {
    Bytes.writeText(travellingType().getName(), frame);
  }

  public static ModelSource read(FrameReader reader, ClassLoader loader) {
    String name = Bytes.readText(reader);
    try {
      return of(Class.forName(name, false, loader).asSubclass(Model.class));
    } catch (ClassNotFoundException e) {
      throw new SimulationException("The model " + name + " did not reach the task.", e);
    }
  }

  private static Model construct(Constructor<? extends Model> constructor, Setup setup) {
    String model = "The model " + constructor.getName();
    try {
      return constructor.newInstance(setup);
    } catch (InvocationTargetException e) {
      Throwables.throwIfInstanceOf(e.getTargetException(), InvalidInputException.class);
      Throwables.throwIfInstanceOf(e.getTargetException(), ContractViolation.class);
      throw new SimulationException(
          model + " failed in its constructor: " + e.getTargetException(), e.getTargetException());
    } catch (ReflectiveOperationException e) {
      throw new InvalidInputException(model + " must be a public class that is not abstract.", e);
    }
  }
}
